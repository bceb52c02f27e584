// The ontology that the views, the status bar and the commands are about: always one that is on
// the screen, or whose table or import is.

import * as vscode from "vscode";
import { nameOf, normalised } from "./files";
import type { Changed } from "./protocol";
import { isServed } from "./served";
import type { Server } from "./server";

export interface Ontology {
  /** The document by which requests name it. */
  uri: string;
  /** Of the file that repairs change. */
  name: string;
  /** How a relation is written: `⊑` or `is a`. */
  isA: string;
}

/** Nothing for a document that the server leaves alone. */
async function ontologyOf(
  server: Server,
  document: vscode.TextDocument,
): Promise<Ontology | undefined> {
  const uri = document.uri.toString();
  if (!isServed(document)) return undefined;
  if (document.languageId === "alc") return { uri, name: nameOf(uri), isA: "⊑" };
  const project = await server.request("alc/project", uri, {}).catch(() => undefined);
  return project?.ontology ? { uri, name: nameOf(project.ontology), isA: "is a" } : undefined;
}

export class Current {
  ontology: Ontology | undefined;
  private readonly countsByUri = new Map<string, Changed>();
  private turn = 0;

  private readonly changed = new vscode.EventEmitter<void>();
  /** Fires when it is another ontology, or there are new findings about it. */
  readonly onChanged = this.changed.event;

  constructor(
    private readonly server: Server,
    subscriptions: vscode.ExtensionContext["subscriptions"],
  ) {
    const follow = () => void this.follow();
    subscriptions.push(
      vscode.window.onDidChangeActiveTextEditor(follow),
      vscode.window.onDidChangeVisibleTextEditors(follow),
      // Also fires when a document's language is changed.
      vscode.workspace.onDidOpenTextDocument(follow),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => this.countsByUri.delete(uri.toString())),
      server.onStarted(follow),
      server.onChanged((counts) => {
        const uri = normalised(counts.uri);
        this.countsByUri.set(uri, counts);
        if (uri === this.ontology?.uri) this.changed.fire();
        follow();
      }),
      server.onStopped(() => {
        this.countsByUri.clear();
        this.changed.fire();
      }),
    );
    follow();
  }

  get counts(): Changed | undefined {
    return this.countsByUri.get(this.ontology?.uri ?? "");
  }

  /** Prefers the active editor, then the one that it has followed so far. */
  async follow(): Promise<Ontology | undefined> {
    const turn = ++this.turn;
    const { activeTextEditor, visibleTextEditors } = vscode.window;
    const visible = visibleTextEditors.map(({ document }) => document);
    const kept = visible.find(({ uri }) => uri.toString() === this.ontology?.uri);
    let found: Ontology | undefined;
    for (const document of new Set([activeTextEditor?.document, kept, ...visible]))
      found ??= document && (await ontologyOf(this.server, document));
    if (turn !== this.turn) return found;
    const isActive = found !== undefined && found.uri === activeTextEditor?.document.uri.toString();
    void vscode.commands.executeCommand("setContext", "alc.inOntology", isActive);
    if (JSON.stringify(found) !== JSON.stringify(this.ontology)) {
      this.ontology = found;
      void vscode.commands.executeCommand("setContext", "alc.hasDocument", found !== undefined);
      this.changed.fire();
    }
    return found;
  }
}
