// The parts of docs/protocol.md that the extension uses.

import type { Command, Range } from "vscode-languageclient";
import type { Graph, Relation } from "./picture";

export type Status =
  "entailed" | "missing" | "conflict" | "unsatisfiable" | "unknown-name" | "unknown";

export interface ActionRelation extends Relation {
  mark: "correct" | null;
  holds: boolean;
}
export interface Action {
  title: string;
  why: string;
  relations: ActionRelation[];
}
export interface Fix {
  id: string;
  kind: string;
  title: string;
  why: string;
  add: string[];
  remove: string[];
}

export interface Missing extends Relation {
  range: Range;
  status: Status;
  summary: string;
  complete: boolean;
  actions: Action[];
  fixes: Fix[];
}

export interface RepairRecord {
  id: string;
  kind: string;
  title: string;
  relation: Relation | null;
  range: Range;
}

export interface Overview {
  missing: Missing[];
  records: RepairRecord[];
}

export interface Preview {
  objection: string | null;
  gained: Relation[];
  gainedCount: number;
  lost: Relation[];
  lostCount: number;
  equivalences: string[][];
  repairs: Relation[];
  complete: boolean;
}

/** The notification `alc/changed`. */
export interface Changed {
  uri: string;
  version: number;
  open: number;
  repaired: number;
}

/** Each custom request's fields beside `uri`, and its reply beside `version`. */
export interface Requests {
  "alc/overview": [object, Overview];
  "alc/choices": [object, { prompt: string; details: string[]; choices: Command[] }];
  "alc/sourceTarget": [{ relation: Relation }, { source: Graph; target: Graph }];
  "alc/preview": [{ relations: Relation[] } | { fix: string }, Preview];
  "alc/explain": [{ relation: Relation }, { status: Status; markdown: string }];
}
