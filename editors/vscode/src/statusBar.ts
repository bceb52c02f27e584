// The file in question and its count of open relations, in the status bar.

import * as vscode from "vscode";
import type { Current } from "./current";
import { withoutIcons } from "./text";

export function createStatusBar(current: Current): vscode.Disposable {
  const item = vscode.window.createStatusBarItem("missing", vscode.StatusBarAlignment.Left);
  item.name = "ALC Missing and Wrong Relations";
  item.command = "alc.missing.focus";
  item.tooltip = "Show the relations and their repairs";

  const listener = current.onChanged(() => {
    const { open = 0, repaired = 0, unwanted = 0 } = current.counts ?? {};
    const faults = [open > 0 && `${open} missing`, unwanted > 0 && `${unwanted} unwanted`];
    const [icon, state] =
      open + unwanted > 0
        ? ["type-hierarchy", faults.filter(Boolean).join(", ")]
        : ["pass", `${repaired} repaired`];
    item.text = `$(${icon}) ${withoutIcons(current.ontology?.name ?? "")}: ${state}`;
    if (open + unwanted + repaired > 0) item.show();
    else item.hide();
  });
  return vscode.Disposable.from(item, listener);
}
