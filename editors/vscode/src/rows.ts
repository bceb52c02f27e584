// The rows of the side view. A row's `contextValue` picks its buttons in package.json.

import * as vscode from "vscode";
import type { Range } from "vscode-languageclient";
import { bare, type Relation, same, show } from "./picture";
import type {
  Action,
  ActionRelation,
  Fix,
  Missing,
  Overview,
  RepairRecord,
  Status,
} from "./protocol";
import { counted } from "./text";

const { Collapsed, Expanded } = vscode.TreeItemCollapsibleState;

/** With more missing relations than this, they start folded. */
const EXPANDED_LIMIT = 5;
/** The best actions: they start unfolded, and stand above the other fixes. */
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
export type Source = Overview & { uri: string; version: number };

export type Subject =
  | { kind: "missing"; relation: Relation }
  | { kind: "relations"; relations: Relation[] }
  | { kind: "fix"; fix: Fix }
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

const icon = (name: string, colour?: string): vscode.ThemeIcon =>
  new vscode.ThemeIcon(name, colour === undefined ? undefined : new vscode.ThemeColor(colour));

function reveal(source: Source, { start }: Range): vscode.Command {
  const selection = new vscode.Range(start.line, start.character, start.line, start.character);
  const shown = vscode.window.visibleTextEditors.find(
    (editor) => editor.document.uri.toString() === source.uri,
  );
  return {
    command: "vscode.open",
    title: "Go to the Line",
    arguments: [vscode.Uri.parse(source.uri), { selection, viewColumn: shown?.viewColumn }],
  };
}

function relationRow(source: Source, relation: ActionRelation, why?: string): Row {
  const added = source.records.some((record) => record.relation && same(record.relation, relation));
  const state = added ? "added" : relation.holds ? "follows" : "open";
  const notes = [relation.mark, state === "open" ? why : state];
  return new Row(source, { kind: "relations", relations: [bare(relation)] }, show(relation), {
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
function actionRow(source: Source, { relations, why }: Action, best: boolean): Row {
  const [first] = relations;
  if (first && relations.length === 1) return relationRow(source, first, why);
  const open = relations.filter(({ holds }) => !holds).map(bare);
  return new Row(
    source,
    { kind: "relations", relations: open },
    `${counted(relations.length, "relation")} together`,
    {
      description: why,
      contextValue: open.length > 0 ? "action open" : "action",
      iconPath: icon("layers"),
      collapsibleState: best ? Expanded : Collapsed,
      children: relations.map((relation) => relationRow(source, relation)),
    },
  );
}

function fixRow(source: Source, fix: Fix): Row {
  return new Row(source, { kind: "fix", fix }, fix.title, {
    description: `${fix.kind} · ${fix.why}`,
    contextValue: "fix",
    iconPath: icon("edit"),
  });
}

function missingRow(source: Source, missing: Missing): Row {
  const { actions, fixes, status } = missing;
  const children = actions.map((action, rank) => actionRow(source, action, rank < SHORT_LIST));
  // The other fixes must not sink below fifty actions.
  children.splice(SHORT_LIST, 0, ...fixes.map((fix) => fixRow(source, fix)));
  const expanded = status === "missing" && source.missing.length <= EXPANDED_LIMIT;
  return new Row(source, { kind: "missing", relation: bare(missing) }, show(missing), {
    description: missing.summary,
    contextValue: children.length > 0 ? "missing" : undefined,
    iconPath: icon(...STATUS_ICONS[status]),
    command: reveal(source, missing.range),
    ...(children.length > 0 && { children, collapsibleState: expanded ? Expanded : Collapsed }),
  });
}

function recordRow(source: Source, { id, title, kind, range }: RepairRecord): Row {
  return new Row(source, { kind: "records", ids: [id] }, title, {
    description: kind,
    contextValue: "record",
    iconPath: icon("diff-added"),
    command: reveal(source, range),
  });
}

export function rows(source: Source): Row[] {
  const all = source.missing.map((missing) => missingRow(source, missing));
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
