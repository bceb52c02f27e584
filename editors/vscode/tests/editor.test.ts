// The packaged extension in real VS Code. Starting it is slow, so the tests share one window.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before, describe, it } from "node:test";
import { eventually, PIZZA, Workbench } from "./workbench";

const MARKUP = "<img src=x onerror=alert(1)>";

/** `Thyme ⊑ Herb` has a Target of 500 concepts, one of them named like markup. */
const HERBS = [
  "Thyme ⊑ ⊤",
  `'${MARKUP}' ⊑ Herb`,
  "Thyme ⊑ ¬Family0",
  ...Array.from({ length: 12 }, (_, n) => `Family${n} ⊑ Herb`),
  ...Array.from({ length: 486 }, (_, n) => `Species${n} ⊑ Family${n % 12}`),
  "# @missing Thyme ⊑ Herb\n",
].join("\n");

const ROLES = readFileSync("../../tests/cases/reported/transitivity.alc", "utf8");
const VALVES = "'heart valve' ⊑ Valve\n# @missing Valve ⊑ 'heart valve'\n";
const OBO = "format-version: 1.2\n\n[Term]\nid: X:1\nname: heart valve\n";

const code = new Workbench();
const holds = (file: string, part: string) =>
  eventually(() => assert.ok(code.read(file).includes(part), code.read(file)));
const isAgain = (file: string, text: string) =>
  eventually(() => assert.equal(code.read(file), text));
const warnings = (count: number) =>
  eventually(async () => assert.equal(await code.page.locator(".squiggly-warning").count(), count));

describe("VS Code", () => {
  before(() =>
    code.start({
      "pizza.alc": PIZZA,
      "herbs.alc": HERBS,
      "roles.alc": ROLES,
      "valves.alc": VALVES,
      "a `b`; c.obo": OBO,
    }),
  );
  after(() => code.stop());

  it("warns, repairs by a quick fix, and warns again after undo", async () => {
    await code.status("2 missing").waitFor();
    await warnings(2);
    await code.goToLine(22, 14);
    await code.quickFix(/AnchoviesTopping ⊑ FishTopping.*ParmaHamTopping ⊑ MeatTopping/);
    await holds("pizza.alc", "ParmaHamTopping ⊑ MeatTopping ⊓ PizzaTopping");
    await code.status("2 repaired").waitFor();
    await warnings(0);

    await code.page.keyboard.press("Control+z");
    // Read from the screen: auto-save can miss an undo that comes while it is saving.
    await code.line(/^ParmaHamTopping\s⊑\sPizzaTopping$/).waitFor();
    assert.equal(await code.line(/@added/).count(), 0);
    await code.status("2 missing").waitFor();
    await warnings(2);
  });

  it("validates and repairs in the side view", async () => {
    await code.status("2 missing").click();
    await eventually(async () => {
      await code.page.mouse.move(0, 0);
      await code.rows("MyPizza ⊑ FishyMeatyPizza").first().hover({ timeout: 15_000 });
      await code.page
        .locator(".monaco-hover", { hasText: "does not follow" })
        .waitFor({ timeout: 5000 });
    });
    await code.page.mouse.move(0, 0);

    await code.press("AnchoviesTopping ⊑ MeatTopping", "Mark Wrong", code.line(/@wrong/));
    await holds("pizza.alc", "@wrong AnchoviesTopping ⊑ MeatTopping");
    await code.rows("AnchoviesTopping ⊑ MeatTopping").first().waitFor({ state: "detached" });

    const fish = "AnchoviesTopping ⊑ FishTopping";
    await code.press(fish, "Mark Correct", code.rows(fish).filter({ hasText: "correct ·" }));
    await code.press(fish, "Repair", code.status("1 missing"));
    await holds("pizza.alc", `${fish} ⊓ PizzaTopping`);
  });

  it("lands Parma ham ⊑ ham from the webview, and revokes", async () => {
    const parma = code.concept("Source", "ParmaHamTopping");
    await code.press("ParmaHamTopping ⊑ MeatTopping", "Choose from Source and Target", parma);
    await parma.click();
    await code.concept("Target", "HamTopping").click();
    await code.webview.getByRole("button", { name: "Repair" }).click();
    await holds("pizza.alc", "ParmaHamTopping ⊑ HamTopping ⊓ PizzaTopping");
    await code.webview.getByText("Added ParmaHamTopping ⊑ HamTopping").waitFor();
    await code.status("2 repaired").waitFor();

    await code.webview.getByRole("button", { name: "Revoke" }).click();
    await code.status("1 missing").waitFor();
    await code.press("Applied repairs", "Revoke", code.status("2 missing"));
    await holds("pizza.alc", PIZZA.slice(0, PIZZA.indexOf("# @missing")));
  });

  it("draws 500 concepts, shows markup as text, and refuses an unacceptable pair", async () => {
    await code.openAlone("herbs.alc");
    await code.press(
      /^Thyme ⊑ Herb$/,
      "Choose from Source and Target",
      code.concept("Source", "Thyme"),
    );
    const target = code.webview.locator(".pane.target");
    await target.getByText("14 of 500 concepts").waitFor();
    assert.equal(await code.concept("Target", MARKUP).locator("text").textContent(), MARKUP);
    assert.equal(await code.webview.locator("img").count(), 0);
    const policy = await code.webview.locator("meta[http-equiv]").getAttribute("content");
    assert.match(policy ?? "", /^default-src 'none';/);
    assert.doesNotMatch(policy ?? "", /unsafe/);

    await target.getByRole("searchbox").fill("species480");
    await target.getByText("1 found").waitFor();
    await code.concept("Target", "Species480").click();
    await code.webview.getByText("Not acceptable").waitFor();
    assert.ok(await code.webview.getByRole("button", { name: "Repair" }).isDisabled());

    await target.getByRole("button", { name: "Show all" }).click();
    await eventually(async () => assert.equal(await target.getByRole("radio").count(), 500));
    const drawing = target.locator(".canvas > g");
    const before = await drawing.getAttribute("transform");
    await target.getByRole("button", { name: "Zoom in" }).click();
    assert.notEqual(await drawing.getAttribute("transform"), before);
  });

  it("applies an other fix from the side view, and revokes it", async () => {
    await code.openAlone("roles.alc");
    await code.press(/transitive/, "Repair", code.status("1 repaired"));
    await holds("roles.alc", "\ntransitive ");
    await code.press("Applied repairs", "Revoke", code.status("1 missing"));
    await isAgain("roles.alc", ROLES);
  });

  it("opens the server's menu from a status lens", async () => {
    await code.status("1 missing").waitFor();
    await code.page.locator(".codelens-decoration a", { hasText: "open" }).first().click();
    await code.pick(/transitive/);
    await code.status("1 repaired").waitFor();
  });

  it("completes symbols, and names with their quotes", async () => {
    await code.openAlone("valves.alc");
    await code.status("1 missing").waitFor();
    await code.goToLine(3, 1);
    for (const [typed, offered] of [
      ["Flap \\sqsubs", "⊑"],
      [" hea", "heart valve"],
    ] as const) {
      await code.page.keyboard.type(typed);
      const row = code.page.locator(".suggest-widget.visible .monaco-list-row.focused", {
        hasText: offered,
      });
      await eventually(async () => {
        if (!(await row.isVisible())) await code.page.keyboard.press("Control+Space");
        await row.waitFor({ timeout: 5000 });
      });
      await code.page.keyboard.press("Enter");
    }
    await code.line(/^Flap\s⊑\s+'heart\svalve'/).waitFor();
  });

  it("imports an ontology", async () => {
    await code.command("ALC: Import Ontology");
    await code.pick("a `b`; c.obo");
    await code.page.locator(".quick-input-title", { hasText: "Save the Imported" }).waitFor();
    await code.page
      .locator(".quick-input-list .monaco-list-row", { hasText: "pizza.alc" })
      .waitFor();
    await code.page.locator(".quick-input-action").getByRole("button", { name: "OK" }).click();
    await code.page.locator(".tab.active", { hasText: "a `b`; c.alc" }).waitFor();
    assert.match(code.read("a `b`; c.alc"), /concept 'heart valve'/);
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
});
