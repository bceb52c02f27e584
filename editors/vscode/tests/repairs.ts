// Repairs in `.alc` files: by a quick fix, the side view, the panel and the menus.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { it } from "node:test";
import { code, holds, isAgain, warnings } from "./shared";
import { eventually, PIZZA } from "./workbench";

const MARKUP = "<img src=x onerror=alert(1)>";

/** `Thyme ⊑ Herb` has a Target of 501 concepts, one more than a panel holds; one is named like markup. */
const HERBS = [
  "Thyme ⊑ ⊤",
  `'${MARKUP}' ⊑ Herb`,
  "Thyme ⊑ ¬Family0",
  ...Array.from({ length: 12 }, (_, n) => `Family${n} ⊑ Herb`),
  ...Array.from({ length: 486 }, (_, n) => `Species${n} ⊑ Family${n % 12}`),
  "Far ⊑ Species0",
  "# @missing Thyme ⊑ Herb\n",
].join("\n");

const ROLES = readFileSync("../../tests/cases/reported/transitivity.alc", "utf8");
const WHALE = "Whale ⊑ Swimmer\nSwimmer ⊑ Fish\n# @wrong Whale ⊑ Fish\n";
const EEL = "Eel ⊑ Fish ⊓ Snake\ndisjoint Fish, Snake\n";

export const FILES = {
  "pizza.alc": PIZZA,
  "herbs.alc": HERBS,
  "roles.alc": ROLES,
  "eel.alc": EEL,
  "whale.alc": WHALE,
};

export function tests(): void {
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
    await code.showRepairs("2 missing");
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
      /Thyme ⊑ Herb/,
      "Choose from Source and Target",
      code.concept("Source", "Thyme"),
    );
    const target = code.webview.locator(".pane.target");
    await target.getByText("14 of the nearest 500 of 501 concepts").waitFor();
    assert.equal(await code.concept("Target", MARKUP).locator("text").textContent(), MARKUP);
    assert.equal(await code.webview.locator("img").count(), 0);
    const policy = await code.webview.locator("meta[http-equiv]").getAttribute("content");
    assert.match(policy ?? "", /^default-src 'none';/);
    assert.doesNotMatch(policy ?? "", /unsafe/);

    await target.getByRole("searchbox").fill("far");
    await code.concept("Target", "Far").waitFor();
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
    await code.page
      .locator(".codelens-decoration a", { hasText: /missing|repair/ })
      .first()
      .click();
    await code.pick(/transitive/);
    await code.status("1 repaired").waitFor();
  });

  it("asks about a link of a wrong relation, and drops the fix that the verdict rules out", async () => {
    await code.openAlone("whale.alc");
    const question = await code.rows("Is it true").locator(".label-name").innerText();
    const removal = new RegExp(`^Remove.*${/\w+ ⊑ \w+/.exec(question)?.[0] ?? "no relation"}`);
    await code.rows(removal).first().waitFor();
    await code.picture("a question");
    await code.press("Is it true", "Mark Correct", code.line(/@correct/));
    await code.rows(removal).first().waitFor({ state: "detached" });
    await code
      .rows(/^Remove/)
      .first()
      .waitFor();
  });

  it("lists an empty concept with its fixes", async () => {
    await code.openAlone("eel.alc");
    await code.rows("Eel is empty").waitFor();
    await code.picture("an empty concept");
    await code.press(/^Remove.*Eel ⊑ Snake/, "Repair", code.rows("Applied repairs"));
    await eventually(() => assert.match(code.read("eel.alc"), /^Eel ⊑ Fish *(#|$)/m));
  });
}
