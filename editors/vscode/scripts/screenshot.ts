// Makes docs/screenshot.png and docs/screenshot-dark.png: the paper's example in real VS Code.

import { PIZZA, Workbench } from "../tests/workbench";

const SETTINGS = {
  "breadcrumbs.enabled": false,
  "editor.fontFamily": "DejaVu Sans Mono",
  "editor.fontSize": 12,
  "editor.lineHeight": 20,
  "editor.wordWrap": "on",
  "editor.wrappingIndent": "deepIndent",
};

async function main(): Promise<void> {
  const code = new Workbench();
  try {
    await code.start({ "pizza.alc": PIZZA }, SETTINGS, 1.5);
    const { page } = code;
    await code.status("2 missing").click();
    const side = await page.locator(".part.sidebar").boundingBox();
    if (!side) throw new Error("the side view is not shown");
    await page.mouse.move(side.x + side.width, 400);
    await page.mouse.down();
    await page.mouse.move(side.x + 400, 400);
    await page.mouse.up();
    const ham = code.concept("Target", "HamTopping");
    await code.press("ParmaHamTopping ⊑ MeatTopping", "Choose from Source and Target", ham);
    await ham.click();
    await code.webview.getByText("Gains").waitFor();
    await code.command("View: Decrease Editor Width");
    await code.command("View: Decrease Editor Width");

    for (const [colorScheme, file] of [
      ["light", "screenshot"],
      ["dark", "screenshot-dark"],
    ] as const) {
      await page.emulateMedia({ colorScheme });
      await code.webview.locator(`body.vscode-${colorScheme}`).waitFor();
      await code.rows("ParmaHamTopping ⊑ MeatTopping").first().hover();
      await page.screenshot({ path: `../../docs/${file}.png`, animations: "disabled" });
    }
  } finally {
    await code.stop();
  }
}

void main();
