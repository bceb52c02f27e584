// Which file the views and the panel act on, as files are hidden, locked, renamed and closed.

import assert from "node:assert/strict";
import { it } from "node:test";
import { code, holds, isAgain, openWithView } from "./shared";
import { eventually } from "./workbench";

const MINT = "Mint ⊑ Plant\nHerb ⊑ Plant\n# @missing Mint ⊑ Herb\n";
const TWO = `${MINT}Oak ⊑ Plant\nTree ⊑ Plant\n# @missing Oak ⊑ Tree\n`;

export const FILES = { "mint.alc": MINT, "two.alc": TWO, "sage.alc": MINT, "notes.txt": "Notes\n" };

const panelButton = (name: string) => code.webview.getByRole("button", { name });
const tab = (name: string) => code.page.locator(".tab", { hasText: name });
const openPanel = () =>
  code.press("Mint ⊑ Herb", "Choose from Source and Target", code.concept("Source", "Mint"));

export function tests(): void {
  it("names its file, and lets go of one that is hidden", async () => {
    await openWithView("mint.alc", "1 missing");
    await code.page.locator(".sidebar .pane-header", { hasText: "mint.alc" }).first().waitFor();
    await code.rows("Mint ⊑ Herb").first().waitFor();
    await code.open("notes.txt");
    await code.rows("Mint ⊑ Herb").first().waitFor({ state: "detached" });
    await code.status("mint.alc").waitFor({ state: "hidden" });
  });

  it("leaves a read-only editor as it is", async () => {
    await openWithView("mint.alc", "1 missing");
    await code.command("File: Set Active Editor Read-only in Session");
    await code.press("Mint ⊑ Herb", "Repair", code.notification("mint.alc is read-only"));
    assert.equal(await code.line(/@added/).count(), 0);
    await code.command("File: Reset Active Editor Read-only in Session");
    await code.command("Notifications: Clear All Notifications");
  });

  it("repairs once on a double click, and takes having nothing to do calmly", async () => {
    await openWithView("two.alc", "2 missing");
    const row = code.rows("Mint ⊑ Herb").nth(1);
    await row.hover();
    await row.getByRole("button", { name: "Repair", exact: true }).dblclick();
    await code.status("1 missing").waitFor();
    await code.command("ALC: Repair All Missing Relations");
    await code.status("2 repaired").waitFor();
    assert.equal(await code.notification(/./).count(), 0);

    await eventually(async () => {
      await code.command("ALC: Repair All Missing Relations");
      await code.notification(/./).locator(".codicon-info").waitFor({ timeout: 3000 });
    });
    await code.command("Notifications: Clear All Notifications");
  });

  it("keeps the panel through a rename, a closed file and a reload", async () => {
    await openWithView("sage.alc", "1 missing");
    await openPanel();
    await tab("sage.alc").first().click();
    await code.command("File: Reveal Active File in Explorer View");
    await code.page.locator(".explorer-folders-view .focused", { hasText: "sage.alc" }).waitFor();
    await code.page.keyboard.press("F2");
    await code.page.locator(".explorer-folders-view input").fill("basil.alc");
    await code.page.keyboard.press("Enter");
    await tab("Source and Target: basil.alc").click();
    await code.status("basil.alc: 1 missing").waitFor();

    await tab("basil.alc").first().click({ button: "middle" });
    await code.status("basil.alc").waitFor({ state: "hidden" });
    await code.reload();
    await panelButton("Repair").click();
    await code.line(/Mint\s⊑\sHerb\s⊓\sPlant/).waitFor();
    await panelButton("Revoke").click();
    await panelButton("Repair").waitFor();
    await isAgain("basil.alc", MINT);
  });

  it("says in the panel why an empty concept cannot be repaired there", async () => {
    await code.line(/^Herb/).click();
    await code.page.keyboard.press("Control+End");
    await code.page.keyboard.insertText("Mint ⊑ ¬Plant\n");
    await code.webview.getByText("Cannot be repaired here").waitFor();
    assert.ok(await panelButton("Repair").isHidden());
  });

  it("keeps the panel when the example is first saved", async () => {
    await code.openAlone("notes.txt");
    await code.command("ALC: Open the Pizza Example");
    await code.status("2 missing").click();
    const parma = code.concept("Source", "ParmaHamTopping");
    await code.press("ParmaHamTopping ⊑ MeatTopping", "Choose from Source and Target", parma);
    await code.line(/^HamTopping/).click();
    await code.page.keyboard.press("Control+s");
    await code.page
      .locator(".quick-input-list .monaco-list-row", { hasText: "mint.alc" })
      .waitFor();
    await code.page.locator(".quick-input-box input").fill(code.path("saved.alc"));
    await code.page.locator(".quick-input-action").getByRole("button", { name: "OK" }).click();
    await tab("Source and Target: saved.alc").waitFor();
    await code.status("saved.alc: 2 missing").waitFor();
    await panelButton("Repair").click();
    await holds("saved.alc", "ParmaHamTopping ⊑ MeatTopping ⊓ PizzaTopping");
    assert.equal(await code.notification(/./).count(), 0);
  });
}
