// Importing, the log, and a server that is absent or crashes.

import assert from "node:assert/strict";
import { it } from "node:test";
import { code } from "./shared";
import { eventually } from "./workbench";

export const FILES = {
  "a `b`; c.obo": "format-version: 1.2\n\n[Term]\nid: X:1\nname: heart valve\nis_a: X:2\n",
};

export function tests(): void {
  it("imports an ontology", async () => {
    await code.openAlone("pizza.alc");
    await code.command("ALC: Import Ontology");
    await code.pick("a `b`; c.obo");
    await code.page.locator(".quick-input-title", { hasText: "Save the Imported" }).waitFor();
    await code.page
      .locator(".quick-input-list .monaco-list-row", { hasText: "pizza.alc" })
      .waitFor();
    await code.page.locator(".quick-input-action").getByRole("button", { name: "OK" }).click();
    await code.page.locator(".tab.active", { hasText: "a `b`; c.alc" }).waitFor();
    assert.match(code.read("a `b`; c.alc"), /concept 'heart valve'/);
    await code.notification("1 kept").getByRole("button", { name: "Show the Report" }).click();
    await code.line(/kept\s+1\sSubClassOf/).waitFor();
    await code.command("View: Revert and Close Editor");
  });

  it("traces by its setting alone", async () => {
    code.configure({ "alc.trace.server": "messages" });
    await code.command("ALC: Show Log");
    await eventually(async () => {
      await code.openAlone("mint.alc");
      await code
        .line(/(Sending|Received)\s(request|notification|response)/)
        .first()
        .waitFor({ timeout: 3000 });
    });
    await code.command("View: Toggle Panel Visibility");
  });

  it("says what to do when the server is missing or keeps crashing", async () => {
    code.configure({ "alc.server.path": code.path("absent") });
    await code.notification(/absent was not found\. Set alc\.server\.path/).waitFor();

    // The real server, cut off a moment after it has started.
    code.write(
      "mortal",
      `#!/bin/sh\nexec timeout --signal=KILL 2 '${process.env.ALC ?? "alc"}' "$@"\n`,
      0o755,
    );
    code.configure({ "alc.server.path": code.path("mortal") });
    await code.notification("crashed 3 times").waitFor();

    code.configure({});
    await code.openAlone("pizza.alc");
    await code.status("2 missing").waitFor();
  });
}
