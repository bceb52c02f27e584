// Which documents go to the server. Ontology files keep the languages that others gave them.

import * as vscode from "vscode";

/** Not the old side of a diff, which cannot be repaired. */
export const ALC = ["file", "untitled"].map((scheme) => ({ scheme, language: "alc" }));

const named = (pattern: string) => ({ scheme: "file", pattern: `**/${pattern}` });
const CERTAIN = [...ALC, named("*.{owl,ofn,obo,omn,owx}"), named("alc.toml")];
const RDF = named("*.{ttl,rdf,nt,xml}");
const TABLE = named("*.{tsv,csv}");
export const SERVED = [...CERTAIN, RDF, TABLE];

const OWL_NAMESPACE = "www.w3.org/2002/07/owl";
const HEAD = new vscode.Range(0, 0, 200, 0);

const matches = (selector: vscode.DocumentSelector, document: vscode.TextDocument) =>
  vscode.languages.match(selector, document) > 0;

export const isServed = (document: vscode.TextDocument): boolean => matches(SERVED, document);

export const isTable = (document: vscode.TextDocument): boolean => matches(TABLE, document);

async function hasSettingsAbove(uri: vscode.Uri): Promise<boolean> {
  const folder = vscode.Uri.joinPath(uri, "..");
  if (folder.path === uri.path) return false;
  return vscode.workspace.fs.stat(vscode.Uri.joinPath(folder, "alc.toml")).then(
    () => true,
    () => hasSettingsAbove(folder),
  );
}

/** Somebody's `pom.xml` is no reason to start a server. */
export async function needsServer(document: vscode.TextDocument): Promise<boolean> {
  if (matches(CERTAIN, document)) return true;
  if (matches(RDF, document) && document.getText(HEAD).includes(OWL_NAMESPACE)) return true;
  return isServed(document) && hasSettingsAbove(document.uri);
}
