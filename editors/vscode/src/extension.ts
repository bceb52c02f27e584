// Wires the server, the views and the commands together.

import * as vscode from "vscode";
import { offerAnnotationSnippets } from "./annotationSnippets";
import { findBinary, PATH_SETTING } from "./binary";
import { buttons } from "./buttons";
import { ChangesView } from "./changesView";
import { Current } from "./current";
import { converse } from "./dialogue";
import { withoutDoubleClicks } from "./doubleClicks";
import { editorOf } from "./files";
import { importOntology } from "./importOntology";
import { reportParent } from "./report";
import type { Row } from "./rows";
import { needsServer } from "./served";
import { isOutdated, isRefusal, Server } from "./server";
import { SideView } from "./sideView";
import { SourceTargetPanel } from "./sourceTarget";
import { createStatusBar } from "./statusBar";
import { causeOf, Notice, OUTDATED, withoutLinks } from "./text";

let running: Server | undefined;

async function reportingErrors(work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    const message = withoutLinks(isOutdated(error) ? OUTDATED : causeOf(error));
    if (error instanceof Notice) void vscode.window.showInformationMessage(message);
    else if (isOutdated(error) || isRefusal(error)) void vscode.window.showWarningMessage(message);
    else void vscode.window.showErrorMessage(message);
  }
}

/** An untitled copy, so that the example is whole again next time. */
async function openExample(extension: vscode.Uri): Promise<void> {
  const bytes = await vscode.workspace.fs.readFile(
    vscode.Uri.joinPath(extension, "dist", "pizza.alc"),
  );
  const content = new TextDecoder().decode(bytes);
  await vscode.window.showTextDocument(
    await vscode.workspace.openTextDocument({ language: "alc", content }),
  );
}

export function activate({ extensionUri, subscriptions }: vscode.ExtensionContext): void {
  const execute = withoutDoubleClicks((command: string, fields: { uri: string }) =>
    server.execute(command, fields.uri, fields),
  );
  const server: Server = new Server(extensionUri, (command, fields) =>
    reportingErrors(() =>
      command === "alc.more" ? converse(server, fields.uri, fields) : execute(command, fields),
    ),
  );
  running = server;
  const startFor = async (document: vscode.TextDocument) => {
    if (await needsServer(document)) server.start();
  };
  for (const document of vscode.workspace.textDocuments) void startFor(document);

  const current = new Current(server, subscriptions);
  const panel = new SourceTargetPanel(server, extensionUri, subscriptions);
  const changes = new ChangesView(server, current, subscriptions);
  new SideView(server, current, subscriptions);
  subscriptions.push(
    createStatusBar(current),
    offerAnnotationSnippets(),
    vscode.workspace.onDidOpenTextDocument(startFor),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration(PATH_SETTING)) server.restart();
      else if (change.affectsConfiguration("alc")) void server.sendSettings();
    }),
  );

  const register = (name: string, command: (argument: never) => unknown) =>
    subscriptions.push(
      vscode.commands.registerCommand(`alc.${name}`, (argument: never) =>
        reportingErrors(() => command(argument)),
      ),
    );
  const currentUri = async () => {
    const ontology = await current.follow();
    if (!ontology) throw new Notice("Open an ontology first.");
    return ontology.uri;
  };
  const report = (mark: "missing" | "wrong") => async () => {
    const uri = await currentUri();
    await reportParent(server, uri, editorOf(uri)?.selection.active, mark);
  };

  register("reportMissingParent", report("missing"));
  register("reportWrongParent", report("wrong"));
  register("showChanges", () => changes.open());
  register("chooseRepair", async () =>
    converse(server, await currentUri(), { menu: { menu: "start" } }),
  );
  register("repairEverything", async () => execute("alc.repairAll", { uri: await currentUri() }));
  register("importOntology", (file: unknown) =>
    importOntology(
      findBinary(extensionUri),
      server.log,
      file instanceof vscode.Uri ? file : undefined,
    ),
  );
  register("openExample", () => openExample(extensionUri));
  register("restartServer", () => server.restart());
  register("showLog", () => server.log.show());
  for (const [name, button] of Object.entries(buttons(server, panel))) {
    const press = withoutDoubleClicks(async (row: Row | null | undefined) => {
      if (!row) throw new Notice("The list has changed meanwhile. Try again.");
      await button(row);
    });
    register(`item.${name}`, press);
  }
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
