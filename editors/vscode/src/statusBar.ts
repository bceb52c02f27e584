// The count of missing relations in the status bar.

import * as vscode from "vscode";
import type { Current } from "./current";
import { counted } from "./text";

export function createStatusBar(current: Current): vscode.Disposable {
  const item = vscode.window.createStatusBarItem("missing", vscode.StatusBarAlignment.Left);
  item.name = "ALC Missing Relations";
  item.command = "alc.missing.focus";

  const listener = current.onChanged(() => {
    const { open, repaired } = current.counts ?? { open: 0, repaired: 0 };
    item.text = open > 0 ? `$(type-hierarchy) ${open} missing` : `$(pass) ${repaired} repaired`;
    item.tooltip = `${counted(open, "is-a relation")} missing, ${repaired} repaired`;
    if (open + repaired > 0) item.show();
    else item.hide();
  });
  return vscode.Disposable.from(item, listener);
}
