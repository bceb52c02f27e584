// The language server's life, and typed access to its custom requests and commands.

import * as vscode from "vscode";
import {
  CloseAction,
  type CloseHandlerResult,
  ErrorAction,
  LanguageClient,
  LSPErrorCodes,
  ResponseError,
  RevealOutputChannelOn,
  type StaticFeature,
} from "vscode-languageclient/node";
import { findBinary, PATH_SETTING, run } from "./binary";
import { applyEdit } from "./edits";
import { dropLateChanges } from "./lateChanges";
import { dropLateCompletions } from "./lateCompletions";
import type { Changed, Requests } from "./protocol";
import { ALC, SERVED } from "./served";
import { causeOf, Notice, OUTDATED, withoutLinks } from "./text";
import { traceChannel } from "./trace";

const CRASH_LIMIT = 3;
const CRASH_WINDOW_MS = 3 * 60_000;
const VERSION_TIMEOUT_MS = 30_000;

const wantsChanges: StaticFeature = {
  fillClientCapabilities(capabilities) {
    capabilities.experimental = { alcChanged: true };
  },
  initialize: () => undefined,
  getState: () => ({ kind: "static" }),
  clear: () => undefined,
};

/** A provider that is merely registered competes with those of XML and other languages. */
function keepToAlc(client: LanguageClient): void {
  for (const feature of [
    client.getFeature("textDocument/formatting"),
    client.getFeature("textDocument/rename"),
    client.getFeature("textDocument/foldingRange"),
    client.getFeature("textDocument/semanticTokens"),
  ]) {
    const initialize = feature.initialize.bind(feature);
    feature.initialize = (capabilities) => initialize(capabilities, ALC);
  }
}

const settings = () => vscode.workspace.getConfiguration().get<object>("alc");

export const isOutdated = (error: unknown): boolean =>
  error instanceof ResponseError && error.code === LSPErrorCodes.ContentModified;

/** The server has understood, and says why it will not. */
export const isRefusal = (error: unknown): boolean =>
  error instanceof ResponseError && error.code === LSPErrorCodes.RequestFailed;

export class Server {
  readonly log = vscode.window.createOutputChannel("ALC", { log: true });

  private readonly changed = new vscode.EventEmitter<Changed>();
  /** Fires when reasoning about a document has ended. */
  readonly onChanged = this.changed.event;

  private readonly started = new vscode.EventEmitter<void>();
  readonly onStarted = this.started.event;

  private readonly stopped = new vscode.EventEmitter<void>();
  /** Fires when the server could not start or has given up. */
  readonly onStopped = this.stopped.event;

  private client: Promise<LanguageClient | undefined> = Promise.resolve(undefined);
  private crashes: number[] = [];
  private wasStarted = false;
  /** Why the last edit was not applied. */
  private editFailure: string | undefined;

  constructor(
    private readonly extension: vscode.Uri,
    private readonly onCommand: (command: string, fields: { uri: string }) => Thenable<unknown>,
  ) {}

  start(): void {
    if (!this.wasStarted) this.restart();
  }

  /** Starts the server, or starts it anew. Calls take turns, so two servers never run. */
  restart(): void {
    this.crashes = [];
    this.wasStarted = true;
    this.client = this.stop().then(() => this.launch());
    this.started.fire();
  }

  async stop(): Promise<void> {
    const client = await this.client;
    // One that has crashed cannot be asked to shut down.
    await client?.dispose().catch((error: unknown) => this.log.warn(causeOf(error)));
  }

  async sendSettings(): Promise<void> {
    const client = await this.client;
    if (!client?.isRunning()) return;
    await client.sendNotification("workspace/didChangeConfiguration", { settings: settings() });
  }

  async request<M extends keyof Requests>(
    method: M,
    uri: string,
    fields: Requests[M][0],
  ): Promise<Requests[M][1] & { version: number }> {
    return (await this.running()).sendRequest(method, { ...fields, uri });
  }

  async execute(command: string, uri: string, fields: object = {}): Promise<void> {
    const client = await this.running();
    const reply = await client.sendRequest<{ applied: boolean; message?: string } | null>(
      "workspace/executeCommand",
      { command, arguments: [{ ...fields, uri }] },
    );
    if (reply?.applied !== false) return;
    throw reply.message ? new Notice(reply.message) : new Error(this.editFailure ?? OUTDATED);
  }

  private async running(): Promise<LanguageClient> {
    const client = await this.client;
    if (!client?.isRunning())
      throw new Error("The server is not running. Run “ALC: Restart Server”.");
    return client;
  }

  private async launch(): Promise<LanguageClient | undefined> {
    const binary = findBinary(this.extension);
    try {
      const { stdout } = await run(binary, ["--version"], AbortSignal.timeout(VERSION_TIMEOUT_MS));
      if (!stdout.startsWith("alc ")) throw new Error(`${binary} is not alc`);
      this.log.info(`${stdout.trim()} (${binary})`);
      const client = this.createClient(binary);
      await client.start();
      return client;
    } catch (error) {
      void this.report(
        `The ALC server could not start: ${causeOf(error)}. Set ${PATH_SETTING} to an alc binary, or clear it to use the one in the extension.`,
      );
      return undefined;
    }
  }

  private createClient(binary: string): LanguageClient {
    const client = new LanguageClient(
      "alc",
      "ALC",
      { command: binary, args: ["lsp"] },
      {
        documentSelector: SERVED,
        initializationOptions: settings,
        outputChannel: this.log,
        traceOutputChannel: traceChannel(this.log),
        revealOutputChannelOn: RevealOutputChannelOn.Never,
        errorHandler: {
          error: () => ({ action: ErrorAction.Continue, handled: true }),
          closed: () => this.afterCrash(),
        },
        middleware: {
          sendNotification: dropLateChanges(),
          provideCompletionItem: dropLateCompletions,
          // So lenses and quick fixes get the extension's pickers and messages.
          executeCommand: (command, args) => this.onCommand(command, args[0] as { uri: string }),
          workspace: {
            handleApplyEdit: async ({ edit }) => {
              const result = await applyEdit(edit);
              this.editFailure = result.failureReason;
              return result;
            },
          },
        },
      },
    );
    client.registerFeature(wantsChanges);
    keepToAlc(client);
    client.onNotification("alc/changed", (changed: Changed) => this.changed.fire(changed));
    return client;
  }

  private afterCrash(): CloseHandlerResult {
    const now = Date.now();
    this.crashes = [...this.crashes.filter((time) => now - time < CRASH_WINDOW_MS), now];
    if (this.crashes.length < CRASH_LIMIT) return { action: CloseAction.Restart, handled: true };
    void this.report(
      `The ALC server crashed ${CRASH_LIMIT} times and was not started again. Look in the log for the cause, then restart it.`,
    );
    return { action: CloseAction.DoNotRestart, handled: true };
  }

  private async report(message: string): Promise<void> {
    this.log.error(message);
    this.stopped.fire();
    const choice = await vscode.window.showErrorMessage(
      withoutLinks(message),
      "Restart",
      "Show Log",
      "Open Settings",
    );
    if (choice === "Restart") this.restart();
    if (choice === "Show Log") this.log.show();
    if (choice === "Open Settings")
      await vscode.commands.executeCommand("workbench.action.openSettings", PATH_SETTING);
  }
}
