// Applies the server's edits where the user sees them, and never to a read-only editor.

import * as vscode from "vscode";
import { TextDocumentEdit, type TextEdit, type WorkspaceEdit } from "vscode-languageclient";
import { bringIntoView, editorOf, nameOf, toRange } from "./files";
import { isTable } from "./served";
import { OUTDATED } from "./text";

/** Gives the reason if the edit was not made. */
async function applyToFile({ textDocument, edits }: TextDocumentEdit): Promise<string | undefined> {
  const { uri, version } = textDocument;
  const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(uri));
  // A mark should not put the table over the ontology.
  const editor = isTable(document) ? editorOf(uri) : await bringIntoView(uri);
  const { version: before, isDirty } = document;
  // Without a version the edit is for the text on the disk.
  if (version === null ? isDirty : version !== before) return OUTDATED;

  const replacements = (edits as TextEdit[]).map(({ range, newText }) =>
    vscode.TextEdit.replace(toRange(range), newText),
  );
  if (!editor) {
    const edit = new vscode.WorkspaceEdit();
    edit.set(document.uri, replacements);
    if (!(await vscode.workspace.applyEdit(edit))) return OUTDATED;
    return isDirty || (await document.save()) ? undefined : `${nameOf(uri)} could not be saved.`;
  }
  // Unlike a workspace edit, this heeds every way of being read-only, though it reports success.
  const isCurrent = await editor.edit((builder) => {
    for (const { range, newText } of replacements) builder.replace(range, newText);
  });
  if (!isCurrent) return OUTDATED;
  if (document.version === before && edits.length > 0)
    return `${nameOf(uri)} is read-only, so nothing was changed.`;
  return undefined;
}

export async function applyEdit({ documentChanges = [] }: WorkspaceEdit) {
  for (const change of documentChanges) {
    const failureReason = TextDocumentEdit.is(change)
      ? await applyToFile(change)
      : "Only the text of a file can be changed.";
    if (failureReason !== undefined) return { applied: false, failureReason };
  }
  return { applied: true };
}
