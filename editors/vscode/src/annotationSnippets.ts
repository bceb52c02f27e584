// The snippets of the annotations. A static snippet cannot see that a comment is open already.

import * as vscode from "vscode";

const MEANINGS = {
  missing: "This should follow",
  correct: "This relation is true",
  wrong: "This must not follow",
};

/** A first word on its line, or the first word of a comment. */
const PLACE = /(?:^\s*|(?:^|\s)(?<marker>#|\/\/)(?<gap>\s*))(?<word>[a-z]+)$/;

function provideCompletionItems(document: vscode.TextDocument, cursor: vscode.Position) {
  const before = document.lineAt(cursor).text.slice(0, cursor.character);
  const { marker, gap, word } = PLACE.exec(before)?.groups ?? {};
  if (word === undefined) return [];
  const opening = marker === undefined ? "# " : gap === "" ? " " : "";
  return Object.entries(MEANINGS).map(([tag, description]) => {
    const item = new vscode.CompletionItem(
      { label: tag, description },
      vscode.CompletionItemKind.Snippet,
    );
    item.insertText = new vscode.SnippetString(`${opening}@${tag} \${1:A} ⊑ \${2:B}`);
    item.range = new vscode.Range(cursor.translate(0, -word.length), cursor);
    return item;
  });
}

export const offerAnnotationSnippets = (): vscode.Disposable =>
  vscode.languages.registerCompletionItemProvider("alc", { provideCompletionItems });
