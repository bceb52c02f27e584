// What the buttons on the side view's rows do.

import { converse } from "./dialogue";
import type { Row } from "./rows";
import type { Server } from "./server";
import type { SourceTargetPanel } from "./sourceTarget";

type Button = (row: Row) => Promise<void>;

/** The fields by which a command names the row's subject. Ids hold for one version only. */
function fields({ subject, source: { version } }: Row): object {
  switch (subject.kind) {
    case "missing":
      return { missing: subject.relation };
    case "unwanted":
      return { menu: { menu: "unwanted", relation: subject.relation } };
    case "repair":
      return subject.entry ? { id: subject.entry.id, version } : { relations: subject.relations };
    case "question":
    case "group":
      return {};
    case "records":
      return { records: subject.ids, version };
  }
}

function relationOf({ subject }: Row) {
  if (subject.kind === "question") return subject.relation;
  const relation = subject.kind === "repair" ? subject.relations[0] : undefined;
  if (!relation) throw new Error("This row is not a relation.");
  return relation;
}

export function buttons(server: Server, panel: SourceTargetPanel): Record<string, Button> {
  const execute = (command: string, row: Row) =>
    server.execute(command, row.source.uri, fields(row));
  const mark =
    (mark: "correct" | "wrong" | null): Button =>
    (row) =>
      server.execute("alc.mark", row.source.uri, { relation: relationOf(row), mark });

  return {
    markCorrect: mark("correct"),
    markWrong: mark("wrong"),
    unmark: mark(null),
    sourceTarget: (row) =>
      panel.open({ uri: row.source.uri, isA: row.source.isA, relation: relationOf(row) }),
    repair: (row) => execute("id" in fields(row) ? "alc.fix" : "alc.repair", row),
    revoke: (row) => execute("alc.revoke", row),
    accept: (row) => execute("alc.accept", row),
    more: (row) => converse(server, row.source.uri, fields(row)),
  };
}
