// Files by their URIs, as the server names them.

import * as path from "node:path";
import * as vscode from "vscode";
import type { Location, Range } from "vscode-languageclient";

/** The spelling that VS Code itself gives a URI. */
export const normalised = (uri: string): string => vscode.Uri.parse(uri).toString();

export const nameOf = (uri: string): string => path.posix.basename(vscode.Uri.parse(uri).path);

export const documentOf = (uri: string): vscode.TextDocument | undefined =>
  vscode.workspace.textDocuments.find((document) => document.uri.toString() === normalised(uri));

export const editorOf = (uri: string): vscode.TextEditor | undefined =>
  vscode.window.visibleTextEditors.find(
    ({ document }) => document.uri.toString() === normalised(uri),
  );

export const toRange = ({ start, end }: Range): vscode.Range =>
  new vscode.Range(start.line, start.character, end.line, end.character);

export function goTo({ uri, range: { start } }: Location): vscode.Command {
  const selection = toRange({ start, end: start });
  return {
    command: "vscode.open",
    title: "Go to the Line",
    arguments: [vscode.Uri.parse(uri), { selection, viewColumn: editorOf(uri)?.viewColumn }],
  };
}

/** Brings a file into view, and leaves the keyboard where it is. A panel is not covered. */
export async function bringIntoView(uri: string): Promise<vscode.TextEditor> {
  const { all, activeTabGroup } = vscode.window.tabGroups;
  const free = [activeTabGroup, ...all].find(
    ({ activeTab }) => !(activeTab?.input instanceof vscode.TabInputWebview),
  );
  return (
    editorOf(uri) ??
    vscode.window.showTextDocument(vscode.Uri.parse(uri), {
      viewColumn: free?.viewColumn ?? vscode.ViewColumn.Beside,
      preserveFocus: true,
      preview: false,
    })
  );
}

const withoutSpace = (document: vscode.TextDocument) => document.getText().replace(/\s/g, "");

/** Tells of each move of a file: to its new URI, or to nowhere if it is deleted or discarded. */
export function followFile(
  followed: () => string | undefined,
  onMove: (uri: string | undefined) => void,
): vscode.Disposable {
  /** What the followed URI has after `outer`, if that is the file or a folder around it. */
  const below = (outer: vscode.Uri) => {
    const [uri, prefix] = [followed() ?? "", outer.toString()];
    return `${uri}/`.startsWith(`${prefix}/`) ? uri.slice(prefix.length) : undefined;
  };
  return vscode.Disposable.from(
    vscode.workspace.onDidRenameFiles(({ files }) => {
      for (const { oldUri, newUri } of files) {
        const rest = below(oldUri);
        if (rest !== undefined) onMove(newUri.toString() + rest);
      }
    }),
    vscode.workspace.onDidDeleteFiles(({ files }) => {
      if (files.some((file) => below(file) !== undefined)) onMove(undefined);
    }),
    // No event links an untitled document to the file that it becomes. Saving may format it.
    vscode.workspace.onDidSaveTextDocument((saved) => {
      const uri = followed();
      const draft = uri === undefined ? undefined : documentOf(uri);
      if (draft?.isUntitled && withoutSpace(draft) === withoutSpace(saved))
        onMove(saved.uri.toString());
    }),
    vscode.workspace.onDidCloseTextDocument((closed) => {
      if (closed.isUntitled && closed.uri.toString() === followed()) onMove(undefined);
    }),
  );
}
