// Makes the pictures in docs/: the examples in real VS Code.

import { readFileSync } from "node:fs";
import type { Locator } from "playwright-core";
import { PIZZA, Workbench } from "../tests/workbench";

const example = (name: string) => readFileSync(`../../examples/bakery/${name}`, "utf8");

const FILES = {
  "bakery.obo": example("bakery.obo"),
  "is-a.tsv": example("is-a.tsv"),
  "alc.toml": example("alc.toml"),
  "pizza.alc": PIZZA,
};

const SETTINGS = {
  "breadcrumbs.enabled": false,
  "editor.fontFamily": "DejaVu Sans Mono",
  "editor.fontSize": 12,
  "editor.lineHeight": 20,
  "editor.wordWrap": "on",
  "editor.wrappingIndent": "deepIndent",
};

/** Drags the sash on its right. */
async function widen(part: Locator, by: number): Promise<void> {
  const box = await part.boundingBox();
  if (!box) throw new Error("the part is not shown");
  const { mouse } = part.page();
  const [x, y] = [box.x + box.width - 1, box.y + box.height / 2];
  await mouse.move(x, y);
  await mouse.down();
  await mouse.move(x + by, y, { steps: 4 });
  await mouse.up();
}

async function shoot(code: Workbench, colorScheme: "light" | "dark", file: string): Promise<void> {
  await code.page.emulateMedia({ colorScheme });
  await code.page
    .locator(`.monaco-workbench.${colorScheme === "dark" ? "vs-dark" : "vs"}`)
    .waitFor();
  await code.page.waitForTimeout(1500);
  await code.page.screenshot({ path: `../../docs/${file}.png`, animations: "disabled" });
}

async function bakery(code: Workbench): Promise<void> {
  const lineOf = (text: string) => code.read("bakery.obo").split("\n").indexOf(text) + 1;
  await code.showRepairs("missing");
  await widen(code.page.locator(".part.sidebar"), 230);
  // An edit of the curator's own, for the view of changes.
  await code.goToLine(lineOf("name: rye flour"), 16);
  await code.page.keyboard.insertText("\nis_a: BAKE:0000008 ! cereal flour");
  await code.command("ALC: What Did My Edits Change?");
  await code.rows("Gained").waitFor();
  await code.goToLine(lineOf("id: BAKE:0000011"), 8);
  await code.quickFixes();
  await shoot(code, "dark", "screenshot-dark");
  await shoot(code, "light", "screenshot");
}

async function pizza(code: Workbench): Promise<void> {
  await code.openAlone("pizza.alc");
  await code.page.locator(".sidebar .pane-header", { hasText: "My Edits" }).click();
  await widen(code.page.locator(".part.sidebar"), -130);
  const ham = code.concept("Target", "HamTopping");
  await code.press("ParmaHamTopping ⊑ MeatTopping", "Choose from Source and Target", ham);
  await ham.click();
  await code.webview.getByText("Gains").waitFor();
  await shoot(code, "dark", "screenshot-panel");
}

async function main(): Promise<void> {
  const code = new Workbench();
  try {
    await code.start(FILES, SETTINGS, 1.5);
    code.commit(".");
    await code.page.setViewportSize({ width: 1400, height: 800 });
    await bakery(code);
    await pizza(code);
  } finally {
    await code.picture("the end");
    await code.stop();
  }
}

void main();
