// Which documents go to the server.

import * as vscode from "vscode";

/** Not the old side of a diff, which cannot be repaired. */
export const ALC = ["file", "untitled"].map((scheme) => ({ scheme, language: "alc" }));

const named = (pattern: string) => ({ scheme: "file", pattern: `**/${pattern}` });
const TABLE = named("*.{tsv,csv}");
export const SERVED = ALC;

const matches = (selector: vscode.DocumentSelector, document: vscode.TextDocument) =>
  vscode.languages.match(selector, document) > 0;

export const isServed = (document: vscode.TextDocument): boolean => matches(SERVED, document);

export const isTable = (document: vscode.TextDocument): boolean => matches(TABLE, document);
