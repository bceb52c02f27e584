// "What did my edits change?": the inferences gained and lost since the last commit.

import * as vscode from "vscode";
import type { Current } from "./current";
import { goTo } from "./files";
import { show } from "./picture";
import type { Changes, Inference } from "./protocol";
import { icon } from "./rows";
import { isOutdated, type Server } from "./server";
import { causeOf } from "./text";

type Node = Pick<vscode.TreeItem, keyof vscode.TreeItem> & { children?: Node[] };

function group(label: string, look: vscode.ThemeIcon, children: Node[], count: number): Node[] {
  if (children.length === 0) return [];
  const implied = count > children.length ? `, of which ${children.length} are shown` : "";
  const collapsibleState = vscode.TreeItemCollapsibleState.Expanded;
  return [{ label, description: `${count}${implied}`, iconPath: look, collapsibleState, children }];
}

function nodes(changes: Changes, isA: string): Node[] {
  const leaf = (label: string, location: Inference["location"]): Node => ({
    label,
    ...(location && { command: goTo(location) }),
  });
  const inference = (it: Inference) => leaf(show(it, isA), it.location);
  const { emptied, gained, gainedCount, lost, lostCount } = changes;
  const empty = emptied.map(({ name, location }) => leaf(name, location));
  return [
    ...group("Now empty", icon("error", "list.errorForeground"), empty, empty.length),
    ...group("Gained", icon("diff-added", "charts.green"), gained.map(inference), gainedCount),
    ...group("Lost", icon("diff-removed", "charts.red"), lost.map(inference), lostCount),
  ];
}

export class ChangesView implements vscode.TreeDataProvider<Node> {
  private readonly stale = new vscode.EventEmitter<void>();
  readonly onDidChangeTreeData = this.stale.event;
  private readonly view: vscode.TreeView<Node>;
  private shown: Node[] = [];

  constructor(
    private readonly server: Server,
    private readonly current: Current,
    subscriptions: vscode.ExtensionContext["subscriptions"],
  ) {
    this.view = vscode.window.createTreeView("alc.changes", { treeDataProvider: this });
    subscriptions.push(
      this.view,
      current.onChanged(() => {
        if (this.view.description !== current.ontology?.name) this.shown = [];
        this.view.description = current.ontology?.name;
        this.stale.fire();
      }),
    );
  }

  /** Also compares anew, since a commit changes the answer and no file. */
  async open(): Promise<void> {
    this.stale.fire();
    await vscode.commands.executeCommand("alc.changes.focus");
  }

  getTreeItem(node: Node): Node {
    return node;
  }

  async getChildren(parent?: Node): Promise<Node[]> {
    if (parent) return parent.children ?? [];
    const { ontology } = this.current;
    if (!ontology) {
      this.view.message = undefined;
      return [];
    }
    try {
      const changes = await this.server.request("alc/changes", ontology.uri, {});
      if (ontology !== this.current.ontology) return this.shown;
      const cut = changes.complete ? "" : " (incomplete: more may have changed)";
      this.view.message = changes.summary + cut;
      this.shown = nodes(changes, ontology.isA);
    } catch (error) {
      if (!isOutdated(error) && ontology === this.current.ontology) {
        this.view.message = causeOf(error);
        this.shown = [];
      }
    }
    return this.shown;
  }
}
