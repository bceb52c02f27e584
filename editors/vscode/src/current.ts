// The document that the side view and the status bar are about: the `.alc` file used last.

import * as vscode from "vscode";
import type { Changed } from "./protocol";
import { SERVED, type Server } from "./server";

export class Current {
  private document: vscode.TextDocument | undefined;
  private readonly countsByUri = new Map<string, Changed>();

  private readonly changed = new vscode.EventEmitter<void>();
  /** Fires when it is another document, or there are new findings about it. */
  readonly onChanged = this.changed.event;

  constructor(server: Server, subscriptions: vscode.ExtensionContext["subscriptions"]) {
    subscriptions.push(
      vscode.window.onDidChangeActiveTextEditor(() => this.follow()),
      // Also fires when a document's language is changed.
      vscode.workspace.onDidOpenTextDocument(() => this.follow()),
      vscode.workspace.onDidCloseTextDocument((closed) => {
        this.countsByUri.delete(closed.uri.toString());
        if (closed === this.document) this.set(undefined);
      }),
      server.onChanged((counts) => {
        const uri = vscode.Uri.parse(counts.uri).toString();
        this.countsByUri.set(uri, counts);
        if (uri === this.uri) this.changed.fire();
      }),
      server.onStopped(() => {
        this.countsByUri.clear();
        this.changed.fire();
      }),
    );
    this.follow();
  }

  get uri(): string | undefined {
    return this.document?.uri.toString();
  }

  get counts(): Changed | undefined {
    return this.countsByUri.get(this.uri ?? "");
  }

  private follow(): void {
    const active = vscode.window.activeTextEditor?.document;
    if (active && active !== this.document && vscode.languages.match(SERVED, active) > 0)
      this.set(active);
  }

  private set(document: vscode.TextDocument | undefined): void {
    this.document = document;
    void vscode.commands.executeCommand("setContext", "alc.hasDocument", document !== undefined);
    this.changed.fire();
  }
}
