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
    case "relations":
      return { relations: subject.relations };
    case "fix":
      return { id: subject.fix.id, version };
    case "records":
      return { records: subject.ids, version };
  }
}

function relationOf({ subject }: Row) {
  const relation = subject.kind === "relations" ? subject.relations[0] : undefined;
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
    sourceTarget: (row) => panel.open(row.source.uri, relationOf(row)),
    repair: (row) => execute(row.subject.kind === "fix" ? "alc.fix" : "alc.repair", row),
    revoke: (row) => execute("alc.revoke", row),
    accept: (row) => execute("alc.accept", row),
    more: (row) => converse(server, row.source.uri, fields(row)),
  };
}
