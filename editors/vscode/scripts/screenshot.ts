// Makes docs/screenshot.png and docs/screenshot-dark.png: the paper's example in real VS Code.

import type { Locator } from "playwright-core";
import { PIZZA, Workbench } from "../tests/workbench";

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
  await code.webview.locator(`body.vscode-${colorScheme}`).waitFor();
  await code.page.screenshot({ path: `../../docs/${file}.png`, animations: "disabled" });
}

async function main(): Promise<void> {
  const code = new Workbench();
  try {
    await code.start({ "pizza.alc": PIZZA }, SETTINGS, 1.5);
    const { page } = code;
    await page.setViewportSize({ width: 1600, height: 860 });
    await code.status("2 missing").click();
    await widen(page.locator(".part.sidebar"), 90);
    const ham = code.concept("Target", "HamTopping");
    await code.press("ParmaHamTopping ⊑ MeatTopping", "Choose from Source and Target", ham);
    await widen(page.locator(".editor-group-container").first(), 130);
    await ham.click();
    await code.webview.getByText("Gains").waitFor();
    await code
      .rows("ParmaHamTopping ⊑ MeatTopping")
      .first()
      .click({ position: { x: 80, y: 10 } });
    await shoot(code, "dark", "screenshot-dark");
    await code
      .line(/@missing\sMyFrutti/)
      .getByText("@missing")
      .click();
    await code.quickFixes();
    await shoot(code, "light", "screenshot");
  } finally {
    await code.stop();
  }
}

void main();
