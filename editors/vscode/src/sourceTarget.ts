// The panel that holds the Source and Target webview, and answers it from the server.

import * as vscode from "vscode";
import { followFile, nameOf, normalised } from "./files";
import { type FromWebview, type Question, type Relation, same, type ToWebview } from "./picture";
import { isOutdated, type Server } from "./server";
import { causeOf, consequences, OUTDATED } from "./text";

const VIEW_TYPE = "alc.sourceTarget";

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
        if (normalised(uri) === this.question?.uri) void this.answer({ type: "ready" });
      }),
      followFile(
        () => this.question?.uri,
        (uri) => {
          if (uri !== undefined && this.question) void this.ask({ ...this.question, uri });
          else this.panel?.dispose();
        },
      ),
      vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
        deserializeWebviewPanel: (panel, question: Question | undefined) => {
          if (question && !this.panel) {
            this.adopt(panel);
            // The page loads only after this returns, so a message to it cannot be awaited.
            void this.ask(question);
          } else panel.dispose();
          return Promise.resolve();
        },
      }),
    );
  }

  async open(question: Question): Promise<void> {
    if (this.panel) this.panel.reveal();
    else
      this.adopt(
        vscode.window.createWebviewPanel(VIEW_TYPE, "", vscode.ViewColumn.Beside, {
          retainContextWhenHidden: true,
        }),
      );
    await this.ask(question);
  }

  private adopt(panel: vscode.WebviewPanel): void {
    const root = vscode.Uri.joinPath(this.extension, "dist", "webview");
    this.panel = panel;
    panel.iconPath = vscode.Uri.joinPath(this.extension, "media", "icon.svg");
    panel.onDidDispose(() => (this.panel = this.question = undefined));
    panel.webview.onDidReceiveMessage((message: FromWebview) => this.answer(message));
    panel.webview.options = { enableScripts: true, localResourceRoots: [root] };
    panel.webview.html = page(panel.webview, root);
  }

  private async ask(question: Question): Promise<void> {
    this.question = question;
    if (this.panel) this.panel.title = `Source and Target: ${nameOf(question.uri)}`;
    await this.answer({ type: "ready" });
  }

  private async answer(message: FromWebview): Promise<void> {
    const { question } = this;
    if (!question) return;
    const isEdit = message.type === "repair" || message.type === "revoke";
    const reply = await this.reply(question, message).catch(
      (error: unknown): ToWebview | undefined => {
        if (!isOutdated(error)) return { type: "failed", message: causeOf(error) };
        // After an edit the server announces the new state.
        return isEdit ? { type: "failed", message: OUTDATED } : undefined;
      },
    );
    if (reply && question === this.question) await this.panel?.webview.postMessage(reply);
  }

  private async reply(question: Question, message: FromWebview): Promise<ToWebview | undefined> {
    const { uri, isA } = question;
    // The server knows open documents only, and this one may have lost its editor.
    await vscode.workspace.openTextDocument(vscode.Uri.parse(uri));
    this.server.start();
    if (message.type === "ready") return this.state(question);
    if (message.type === "find") {
      const { side, query } = message;
      const fields = { relation: question.relation, find: query };
      const graphs = await this.server.request("alc/sourceTarget", uri, fields);
      return { type: "found", side, query, graph: graphs[side] };
    }
    const { relation } = message;
    const change = { relations: [relation] };
    if (message.type === "check") {
      const preview = await this.server.request("alc/preview", uri, change);
      const { objection } = preview;
      return { type: "checked", relation, objection, consequences: consequences(preview, isA) };
    }
    question.chosen = relation;
    await this.server.execute(`alc.${message.type}`, uri, change);
    return undefined;
  }

  private async state(question: Question): Promise<ToWebview> {
    const { uri, relation, chosen = relation } = question;
    const { status, summary } = await this.server.request("alc/explain", uri, { relation });
    if (status === "unsatisfiable" || status === "unknown-name")
      return { type: "blocked", question, reason: summary };
    if (status === "entailed") {
      const { records } = await this.server.request("alc/overview", uri, {});
      const recorded = (wanted: Relation) =>
        records.some((record) => record.relation && same(record.relation, wanted));
      return { type: "repaired", question, added: [chosen, relation].find(recorded) };
    }
    const { source, target } = await this.server.request("alc/sourceTarget", uri, { relation });
    return { type: "open", question, source, target };
  }
}
