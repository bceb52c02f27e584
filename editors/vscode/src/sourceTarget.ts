// The panel that holds the Source and Target webview, and answers it from the server.

import * as vscode from "vscode";
import { type FromWebview, type Relation, same, type ToWebview } from "./picture";
import { isOutdated, type Server } from "./server";
import { causeOf, consequences } from "./text";

interface Question {
  uri: string;
  relation: Relation;
  /** The variant that was chosen for it here. */
  chosen?: Relation;
}

function page(webview: vscode.Webview, dist: vscode.Uri): string {
  const address = (file: string) =>
    webview.asWebviewUri(vscode.Uri.joinPath(dist, file)).toString();
  const policy = `default-src 'none'; script-src ${webview.cspSource}; style-src ${webview.cspSource}; base-uri 'none'; form-action 'none'`;
  return `<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="${policy}">
        <link rel="stylesheet" href="${address("style.css")}">
      </head>
      <body><script src="${address("main.js")}"></script></body>
    </html>`;
}

export class SourceTargetPanel {
  private panel: vscode.WebviewPanel | undefined;
  private question: Question | undefined;

  constructor(
    private readonly server: Server,
    private readonly extension: vscode.Uri,
    subscriptions: vscode.ExtensionContext["subscriptions"],
  ) {
    subscriptions.push(
      server.onChanged(({ uri }) => {
        if (vscode.Uri.parse(uri).toString() === this.question?.uri)
          void this.answer({ type: "ready" });
      }),
    );
  }

  async open(uri: string, relation: Relation): Promise<void> {
    this.question = { uri, relation };
    if (this.panel) {
      this.panel.reveal();
      await this.answer({ type: "ready" });
      return;
    }
    const root = vscode.Uri.joinPath(this.extension, "dist", "webview");
    this.panel = vscode.window.createWebviewPanel(
      "alc.sourceTarget",
      "Source and Target",
      vscode.ViewColumn.Beside,
      {
        enableScripts: true,
        localResourceRoots: [root],
        retainContextWhenHidden: true,
      },
    );
    this.panel.iconPath = vscode.Uri.joinPath(this.extension, "media", "icon.svg");
    this.panel.onDidDispose(() => (this.panel = this.question = undefined));
    this.panel.webview.onDidReceiveMessage((message: FromWebview) => this.answer(message));
    this.panel.webview.html = page(this.panel.webview, root);
  }

  private async answer(message: FromWebview): Promise<void> {
    const { question } = this;
    if (!question) return;
    const reply = await this.reply(question, message).catch(
      (error: unknown): ToWebview | undefined =>
        // After an edit the server announces the new state.
        isOutdated(error) ? undefined : { type: "failed", message: causeOf(error) },
    );
    if (reply && question === this.question) await this.panel?.webview.postMessage(reply);
  }

  private async reply(question: Question, message: FromWebview): Promise<ToWebview | undefined> {
    if (message.type === "ready") return this.state(question);
    const { relation } = message;
    const change = { relations: [relation] };
    if (message.type === "check") {
      const preview = await this.server.request("alc/preview", question.uri, change);
      return {
        type: "checked",
        relation,
        objection: preview.objection,
        consequences: consequences(preview),
      };
    }
    question.chosen = relation;
    await this.server.execute(`alc.${message.type}`, question.uri, change);
    return undefined;
  }

  private async state({ uri, relation, chosen = relation }: Question): Promise<ToWebview> {
    const { status } = await this.server.request("alc/explain", uri, { relation });
    if (status === "entailed") {
      const { records } = await this.server.request("alc/overview", uri, {});
      const recorded = (wanted: Relation) =>
        records.some((record) => record.relation && same(record.relation, wanted));
      return { type: "repaired", relation, added: [chosen, relation].find(recorded) };
    }
    const { source, target } = await this.server.request("alc/sourceTarget", uri, { relation });
    return { type: "open", relation, source, target };
  }
}
