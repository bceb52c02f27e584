// Finds the `alc` binary and runs it, never through a shell.

import { execFile } from "node:child_process";
import { homedir } from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";

export const PATH_SETTING = "alc.server.path";

export function findBinary(extension: vscode.Uri): string {
  const setting = vscode.workspace.getConfiguration().get(PATH_SETTING, "").trim();
  if (setting === "") {
    return path.join(extension.fsPath, "dist", process.platform === "win32" ? "alc.exe" : "alc");
  }
  if (path.basename(setting) === setting) return setting;
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath ?? homedir();
  return path.resolve(folder, setting.replace(/^~(?=[\\/])/, homedir));
}

/** Fails with the program's own words, where it has any. */
export function run(
  binary: string,
  args: string[],
  signal: AbortSignal,
): Promise<{ stdout: string; stderr: string }> {
  return new Promise((resolve, reject) => {
    execFile(binary, args, { signal, maxBuffer: Infinity }, (error, stdout, stderr) => {
      if (!error) resolve({ stdout, stderr });
      else if (error.code === "ENOENT") reject(new Error(`${binary} was not found`));
      else if (error.code === "EACCES") reject(new Error(`${binary} is not executable`));
      else reject(new Error(stderr.trim() || error.message.trim()));
    });
  });
}
