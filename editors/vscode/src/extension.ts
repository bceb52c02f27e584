// Wires the server, the views and the commands together.

import * as vscode from "vscode";
import { findBinary, PATH_SETTING } from "./binary";
import { buttons } from "./buttons";
import { Current } from "./current";
import { converse } from "./dialogue";
import { importOntology } from "./importOntology";
import type { Row } from "./rows";
import { isOutdated, Server } from "./server";
import { SideView } from "./sideView";
import { SourceTargetPanel } from "./sourceTarget";
import { createStatusBar } from "./statusBar";
import { causeOf, withoutLinks } from "./text";

let running: Server | undefined;

async function reportingErrors(work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    const message = isOutdated(error)
      ? "The text has changed meanwhile. Try again."
      : causeOf(error);
    void vscode.window.showErrorMessage(withoutLinks(message));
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
  const server: Server = new Server(extensionUri, (menu) =>
    reportingErrors(() => converse(server, menu.uri, menu)),
  );
  running = server;
  server.restart();

  const current = new Current(server, subscriptions);
  const panel = new SourceTargetPanel(server, extensionUri, subscriptions);
  new SideView(server, current, subscriptions);
  subscriptions.push(
    createStatusBar(current),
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
  const currentUri = () => {
    if (current.uri === undefined) throw new Error("Open an .alc file first.");
    return current.uri;
  };

  register("chooseRepair", () => converse(server, currentUri(), { menu: { menu: "start" } }));
  register("repairEverything", () => server.execute("alc.repairAll", currentUri()));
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
    register(`item.${name}`, (row: Row | null | undefined) => {
      if (!row) throw new Error("The list has changed meanwhile. Try again.");
      return button(row);
    });
  }
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
