// Makes `alc.trace.server` work by itself. The client library traces only to a channel whose level
// is Trace, which an extension cannot set.

import * as vscode from "vscode";

const SETTING = "alc.trace.server";

export function traceChannel(log: vscode.LogOutputChannel): vscode.LogOutputChannel {
  const level = () =>
    vscode.workspace.getConfiguration().get<string>(SETTING, "off") === "off"
      ? vscode.LogLevel.Info
      : vscode.LogLevel.Trace;
  const onDidChangeLogLevel: vscode.Event<vscode.LogLevel> = (listener) =>
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration(SETTING)) listener(level());
    });
  return Object.create(log, {
    logLevel: { get: level },
    onDidChangeLogLevel: { value: onDidChangeLogLevel },
    trace: { value: (message: string) => log.info(message) },
  }) as vscode.LogOutputChannel;
}
