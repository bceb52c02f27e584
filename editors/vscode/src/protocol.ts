// The parts of docs/protocol.md that the extension uses.

import type { Command, Location, Position, Range } from "vscode-languageclient";
import type { Graph, Relation, Side } from "./picture";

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
export interface Entry {
  id: string;
  kind: string;
  title: string;
  why: string;
  add: string[];
  remove: string[];
  /** Of an entry that only adds is-a relations. */
  relations?: Relation[];
  definitions?: { concept: string; text: string }[];
}

/** A missing relation, an unwanted one or an empty concept. */
export interface Finding extends Relation {
  /** Of `range`, where that may be another document. */
  uri?: string;
  range: Range;
  term?: Location | null;
  status: Status;
  summary: string;
  complete: boolean;
  ranked: Entry[];
}

export interface Unwanted extends Finding {
  /** The link on which a verdict best halves the fixes. */
  question: Relation | null;
}

export interface Missing extends Finding {
  actions: Action[];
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
  unwanted: Unwanted[];
  records: RepairRecord[];
}

export interface Preview {
  objection: string | null;
  gained: Relation[];
  gainedCount: number;
  lost: Relation[];
  lostCount: number;
  gainedRestrictions: string[];
  lostRestrictions: string[];
  equivalences: string[][];
  repairs: Relation[];
  complete: boolean;
}

export interface Term {
  name: string;
  id: string | null;
  synonym: string | null;
  definition: string | null;
}

export interface Inference extends Relation {
  location: Location | null;
}

export interface Changes {
  summary: string;
  gained: Inference[];
  gainedCount: number;
  lost: Inference[];
  lostCount: number;
  emptied: { name: string; location: Location | null }[];
  complete: boolean;
}

/** The notification `alc/changed`. */
export interface Changed {
  uri: string;
  version: number;
  open: number;
  repaired: number;
  unwanted: number;
}

/** Each custom request's fields beside `uri`, and its reply beside `version`. */
export interface Requests {
  "alc/project": [object, { ontology: string | null }];
  "alc/term": [
    { position: Position },
    { term: Term | null; ancestors: (Term & { told: boolean })[] },
  ];
  "alc/terms": [{ query: string }, { terms: Term[]; incomplete: boolean }];
  "alc/changes": [object, Changes];
  "alc/overview": [object, Overview];
  "alc/choices": [object, { prompt: string; details: string[]; choices: Command[] }];
  "alc/sourceTarget": [{ relation: Relation; find?: string }, Record<Side, Graph>];
  "alc/preview": [{ relations: Relation[] } | { fix: string }, Preview];
  "alc/explain": [{ relation: Relation }, { status: Status; summary: string; markdown: string }];
}
