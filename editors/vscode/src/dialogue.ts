// The server's "More…" menus as quick picks.

import * as vscode from "vscode";
import type { Server } from "./server";
import { Notice, withoutIcons } from "./text";

/** Follows menus until the user picks something that changes the file, or leaves. */
export async function converse(server: Server, uri: string, menu: object): Promise<void> {
  const { prompt, details, choices } = await server.request("alc/choices", uri, menu);
  if (choices.length === 0) throw new Notice([prompt, ...details].join(". "));
  // The details are of the action that the menu is about, which its first choice applies.
  const detail = withoutIcons(details.join(" · "));
  const items = choices.map((choice, index) => ({
    label: withoutIcons(choice.title),
    detail: index === 0 ? detail : "",
    choice,
  }));
  const picked = await vscode.window.showQuickPick(items, { title: prompt });
  if (!picked) return;
  const { command } = picked.choice;
  const fields = picked.choice.arguments?.[0] as object;
  await (command === "alc.more"
    ? converse(server, uri, fields)
    : server.execute(command, uri, fields));
}
