// The server's "More…" menus as quick picks.

import * as vscode from "vscode";
import { bare, show } from "./picture";
import type { Server } from "./server";
import { withoutIcons } from "./text";

/** Follows menus until the user picks something that changes the file, or leaves. */
export async function converse(server: Server, uri: string, menu: object): Promise<void> {
  const { prompt, choices } = await server.request("alc/choices", uri, menu);
  const items = choices.map((choice) => ({ label: withoutIcons(choice.title), choice }));
  const picked = await vscode.window.showQuickPick(items, { placeHolder: prompt });
  if (!picked) return;
  const { command } = picked.choice;
  const fields = picked.choice.arguments?.[0] as object;
  await (command === "alc.more"
    ? converse(server, uri, fields)
    : server.execute(command, uri, fields));
}

export async function chooseRepair(server: Server, uri: string): Promise<void> {
  const { missing } = await server.request("alc/overview", uri, {});
  if (missing.length === 0) throw new Error("This file has no “# @missing A ⊑ B” annotation.");
  const items = missing.map((relation) => ({
    label: withoutIcons(show(relation)),
    description: withoutIcons(relation.summary),
    relation,
  }));
  const picked =
    items.length === 1
      ? items[0]
      : await vscode.window.showQuickPick(items, { placeHolder: "Missing relation" });
  if (picked) await converse(server, uri, { missing: bare(picked.relation) });
}
