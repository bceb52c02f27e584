// The client library lets a document's close, and its reopening, overtake its last change. Saving
// an untitled file does that, and the server would warn that it has lost the text.

import type { Middleware } from "vscode-languageclient";

export function dropLateChanges(): Middleware["sendNotification"] {
  const openedAt = new Map<string, number>();
  return async (type, next, params) => {
    const method = typeof type === "string" ? type : type.method;
    const { textDocument } = (params ?? {}) as { textDocument?: { uri: string; version: number } };
    if (textDocument) {
      const { uri, version } = textDocument;
      if (method === "textDocument/didOpen") openedAt.set(uri, version);
      if (method === "textDocument/didClose") openedAt.delete(uri);
      if (method === "textDocument/didChange" && version <= (openedAt.get(uri) ?? Infinity)) return;
    }
    await next(type, params);
  };
}
