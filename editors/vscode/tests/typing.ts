// Completion and snippets, with the keys that a writer presses.

import { it } from "node:test";
import { code, holds } from "./shared";
import { eventually } from "./workbench";

const TEXT = `'heart valve' ⊑ Valve
'increased permeability' ⊑ Quality
MeatTopping ⊑ Food
MammalBone ⊑ Bone
# @missing Valve ⊑ Quality
`;

export const FILES = { "valves.alc": TEXT };

const press = (key: string) => code.page.keyboard.press(key);

/** Types until `offered` is suggested. */
async function type(text: string, offered: string): Promise<void> {
  await code.page.keyboard.type(text, { delay: 40 });
  await eventually(async () => {
    try {
      await code.suggestion(offered).waitFor({ timeout: 10_000 });
    } catch (error) {
      // On a busy machine a list can still come a word too late, and the next key asks again.
      await press("Backspace");
      await code.page.keyboard.type(text.slice(-1));
      throw error;
    }
  });
}

async function newLine(): Promise<void> {
  await press("Escape");
  await press("Escape");
  await press("Control+End");
  await press("Enter");
}

/** A suggestion is taken only after it has been chosen. */
async function take(text: string, offered: string): Promise<void> {
  await type(text, offered);
  await code.suggestion(offered).click();
}

export function tests(): void {
  it("reports a missing parent from the light bulb, with the cursor where the parent goes", async () => {
    await code.openAlone("valves.alc");
    await code.status("valves.alc: 1 missing").waitFor();
    await code.goToLine(4, 3);
    await code.quickFix(/^Report a missing parent/);
    await code.status("Ln 5, Col 25").waitFor();
    await code.page.keyboard.type("Valve");
    await holds("valves.alc", "\n# @missing MammalBone ⊑ Valve\n");
  });

  it("completes symbols, and names with their quotes and spaces, by Tab", async () => {
    await newLine();
    await type("Flap \\sqsubs", "⊑");
    await press("Tab");
    await type(" hea", "heart valve");
    await press("Tab");
    await holds("valves.alc", "\nFlap ⊑ 'heart valve'");

    await newLine();
    await take("Leak <= increased per", "increased permeability");
    await holds("valves.alc", "\nLeak <= 'increased permeability'");
  });

  it("keeps what was typed on Enter, and on Tab in a snippet", async () => {
    await newLine();
    await type("Steak <= Meat", "MeatTopping");
    await press("Enter");
    await holds("valves.alc", "\nSteak <= Meat\n");

    await take("def", "Definition");
    await code.page.keyboard.type("Cow");
    await press("Tab");
    await type("Mammal", "MammalBone");
    await press("Tab");
    await code.page.keyboard.type("eats");
    await holds("valves.alc", "\nCow ≐ Mammal ⊓ ∃eats.C");
  });

  it("opens one comment for an annotation, whether or not one is open", async () => {
    for (const [typed, offered, line] of [
      ["# miss", "This should follow", "\n# @missing A ⊑ B"],
      ["wro", "This must not follow", "\n# @wrong A ⊑ B"],
    ] as const) {
      await newLine();
      await take(typed, offered);
      await holds("valves.alc", line);
    }
  });
}
