// A list of completions that comes when the next word has been begun. VS Code would keep its items
// for that word too, find that none fits, and show nothing. Without items it asks again.

import * as vscode from "vscode";
import type { Middleware } from "vscode-languageclient/node";

export const dropLateCompletions: NonNullable<Middleware["provideCompletionItem"]> = async (
  document,
  position,
  context,
  token,
  next,
) => {
  const found = await next(document, position, context, token);
  const editor = vscode.window.activeTextEditor;
  const cursor = editor?.document === document ? editor.selection.active : position;
  return /\s/.test(document.getText(new vscode.Range(position, cursor))) ? [] : found;
};
