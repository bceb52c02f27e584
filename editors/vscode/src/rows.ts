// The rows of the side view. A row's `contextValue` picks its buttons in package.json.

import * as vscode from "vscode";
import type { Ontology } from "./current";
import { goTo, normalised } from "./files";
import { bare, type Relation, same, show } from "./picture";
import type {
  Action,
  ActionRelation,
  Entry,
  Finding,
  Missing,
  Overview,
  RepairRecord,
  Status,
  Unwanted,
} from "./protocol";
import { counted } from "./text";

const { Collapsed, Expanded } = vscode.TreeItemCollapsibleState;

/** With more findings than this, they start folded. */
const EXPANDED_LIMIT = 5;
/** The best repairs start unfolded. */
const SHORT_LIST = 5;

const GREEN = "testing.iconPassed";
const STATUS_ICONS: Record<Status, [string, string]> = {
  entailed: ["pass", GREEN],
  missing: ["warning", "list.warningForeground"],
  "unknown-name": ["warning", "list.warningForeground"],
  conflict: ["error", "list.errorForeground"],
  unsatisfiable: ["error", "list.errorForeground"],
  unknown: ["question", "editorInfo.foreground"],
};

/** An overview, and the text that it was made from. */
export type Source = Overview & Ontology & { version: number };

export type Subject =
  | { kind: "missing" | "unwanted" | "question"; relation: Relation }
  | { kind: "repair"; relations: Relation[]; entry?: Entry }
  | { kind: "group" }
  | { kind: "records"; ids: string[] };

export class Row extends vscode.TreeItem {
  children: Row[] = [];

  constructor(
    readonly source: Source,
    readonly subject: Subject,
    label: string,
    look: Partial<Row>,
  ) {
    super(label);
    Object.assign(this, look);
  }
}

export const icon = (name: string, colour?: string): vscode.ThemeIcon =>
  new vscode.ThemeIcon(name, colour === undefined ? undefined : new vscode.ThemeColor(colour));

function relationRow(source: Source, relation: ActionRelation, why?: string, entry?: Entry): Row {
  const added = source.records.some((record) => record.relation && same(record.relation, relation));
  const state = added ? "added" : relation.holds ? "follows" : "open";
  const notes = [relation.mark, state === "open" ? why : state];
  const label = entry?.title ?? show(relation, source.isA);
  return new Row(source, { kind: "repair", relations: [bare(relation)], entry }, label, {
    description: notes.filter(Boolean).join(" · "),
    contextValue: `relation ${state} ${relation.mark ?? "unmarked"}`,
    iconPath: relation.holds
      ? icon("pass", GREEN)
      : relation.mark
        ? icon("check", GREEN)
        : icon("arrow-small-up"),
  });
}

/** An action of one relation is that relation's row. */
function actionRow(source: Source, { relations, why }: Action, rank: number, entry?: Entry): Row {
  const [first] = relations;
  if (first && relations.length === 1) return relationRow(source, first, why, entry);
  const open = relations.filter(({ holds }) => !holds).map(bare);
  const label = `Add ${counted(relations.length, "relation")} together`;
  return new Row(source, { kind: "repair", relations: open, entry }, label, {
    description: why,
    contextValue: open.length > 0 ? "action open" : "action",
    iconPath: icon("layers"),
    collapsibleState: rank < SHORT_LIST ? Expanded : Collapsed,
    children: relations.map((relation) => relationRow(source, relation)),
  });
}

function entryRow(source: Source, entry: Entry, rank: number, actions: Action[] = []): Row {
  const { title, why } = entry;
  const known = actions.flatMap((action) => action.relations);
  const relations = (entry.relations ?? []).map(
    (relation) =>
      known.find((it) => same(it, relation)) ?? { mark: null, holds: false, ...relation },
  );
  if (relations.length > 0) return actionRow(source, { title, why, relations }, rank, entry);
  return new Row(source, { kind: "repair", relations, entry }, title, {
    description: why,
    contextValue: "fix",
    iconPath: icon("edit"),
  });
}

/** The one list, and below it, folded, the actions that did not make it there. */
function repairRows(source: Source, { ranked, actions }: Missing): Row[] {
  const isRanked = (action: Action) =>
    ranked.some(
      ({ relations = [] }) =>
        relations.length === action.relations.length &&
        relations.every((one) => action.relations.some((other) => same(one, other))),
    );
  const rest = actions.filter((it) => !isRanked(it)).map((it, rank) => actionRow(source, it, rank));
  if (ranked.length === 0) return rest;
  const all = ranked.map((entry, rank) => entryRow(source, entry, rank, actions));
  if (rest.length === 0) return all;
  const look = { iconPath: icon("ellipsis"), collapsibleState: Collapsed, children: rest };
  return [...all, new Row(source, { kind: "group" }, "Less likely repairs", look)];
}

/** The fixes, below the question whose answer rules most of them out. */
function retractionRows(source: Source, { ranked, question }: Unwanted): Row[] {
  const fixes = ranked.map((entry, rank) => entryRow(source, entry, rank));
  if (!question) return fixes;
  const label = `Is it true that ${show(question, source.isA)}?`;
  const look = { contextValue: "relation unmarked", iconPath: icon("question") };
  return [new Row(source, { kind: "question", relation: bare(question) }, label, look), ...fixes];
}

function findingRow(
  source: Source,
  kind: "missing" | "unwanted",
  finding: Finding,
  children: Row[],
): Row {
  const { sub, sup, status, summary, uri = source.uri, range, term } = finding;
  const isRepaired = kind === "missing" && status === "entailed";
  const expanded = !isRepaired && source.missing.length + source.unwanted.length <= EXPANDED_LIMIT;
  const label =
    sup !== "⊥"
      ? show(finding, source.isA)
      : sub === "⊤"
        ? "The ontology is inconsistent"
        : `${sub} is empty`;
  const look = STATUS_ICONS[kind === "unwanted" && status === "entailed" ? "conflict" : status];
  return new Row(source, { kind, relation: bare(finding) }, label, {
    description: summary,
    contextValue: children.length > 0 ? kind : undefined,
    iconPath: icon(...look),
    // In `.alc` the annotation has the warning; elsewhere it would be a row of the table.
    command: goTo(term && normalised(uri) !== source.uri ? term : { uri, range }),
    ...(children.length > 0 && { children, collapsibleState: expanded ? Expanded : Collapsed }),
  });
}

function recordRow(source: Source, { id, title, kind, range }: RepairRecord): Row {
  return new Row(source, { kind: "records", ids: [id] }, title, {
    description: kind,
    contextValue: "record",
    iconPath: icon("diff-added"),
    command: goTo({ uri: source.uri, range }),
  });
}

export function rows(source: Source): Row[] {
  const all = [
    ...source.missing.map((it) => findingRow(source, "missing", it, repairRows(source, it))),
    ...source.unwanted.map((it) => findingRow(source, "unwanted", it, retractionRows(source, it))),
  ];
  if (source.records.length > 0) {
    const ids = source.records.map(({ id }) => id);
    all.push(
      new Row(source, { kind: "records", ids }, "Applied repairs", {
        contextValue: "records",
        iconPath: icon("history"),
        collapsibleState: Expanded,
        children: source.records.map((record) => recordRow(source, record)),
      }),
    );
  }
  return all;
}
