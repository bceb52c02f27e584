// The one window of all tests, and what they wait for in it.

import assert from "node:assert/strict";
import { eventually, Workbench } from "./workbench";

export const code = new Workbench();

export const holds = (file: string, part: string) =>
  eventually(() => assert.ok(code.read(file).includes(part), code.read(file)));

export const isAgain = (file: string, text: string) =>
  eventually(() => assert.equal(code.read(file), text));

export const warnings = (count: number) =>
  eventually(async () => assert.equal(await code.page.locator(".squiggly-warning").count(), count));

/** Opens a file alone, with the side view on it. */
export async function openWithView(file: string, status: string): Promise<void> {
  await code.openAlone(file);
  await code.showRepairs(`${file}: ${status}`);
}
