// Wording, and the escapes that keep names from a file plain text wherever VS Code shows them.

import { type Consequence, type Relation, show } from "./picture";
import type { Preview } from "./protocol";

/** A notification turns `[text](command:…)` into a link that runs a command. */
export const withoutLinks = (text: string): string => text.replaceAll("](", "]\u200b(");

/** A quick pick turns `$(name)` into an icon. */
export const withoutIcons = (text: string): string => text.replaceAll("$(", "$\u200b(");

export const OUTDATED = "The text has changed meanwhile. Try again.";

/** Ends a command that has nothing to do, which is no fault. */
export class Notice extends Error {}

export const causeOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);

export const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? "" : "s"}`;

export function consequences(preview: Preview, isA: string): Consequence[] {
  const listed = (relations: Relation[], count = relations.length) => {
    const more = count - relations.length;
    return relations.map((it) => show(it, isA)).join("\n") + (more > 0 ? `\nand ${more} more` : "");
  };
  return [
    { label: "Repairs", text: listed(preview.repairs) },
    { label: "Gains", text: listed(preview.gained, preview.gainedCount) },
    { label: "Loses", text: listed(preview.lost, preview.lostCount) },
    { label: "Inherits", text: preview.gainedRestrictions.join("\n") },
    { label: "No longer inherits", text: preview.lostRestrictions.join("\n") },
    { label: "Merges", text: preview.equivalences.map((names) => names.join(" ≡ ")).join("\n") },
    { label: "Incomplete", text: preview.complete ? "" : "the time ran out; more may follow" },
  ].filter(({ text }) => text !== "");
}
