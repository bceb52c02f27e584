// The side view: missing and unwanted relations and their repairs, with reasons and previews on hover.

import * as vscode from "vscode";
import type { Current } from "./current";
import { type Row, rows } from "./rows";
import { isOutdated, type Server } from "./server";
import { causeOf, consequences, counted } from "./text";

export class SideView implements vscode.TreeDataProvider<Row> {
  readonly onDidChangeTreeData: vscode.Event<void>;
  private readonly view: vscode.TreeView<Row>;
  private shown: Row[] = [];

  constructor(
    private readonly server: Server,
    private readonly current: Current,
    subscriptions: vscode.ExtensionContext["subscriptions"],
  ) {
    this.onDidChangeTreeData = current.onChanged;
    this.view = vscode.window.createTreeView("alc.missing", {
      treeDataProvider: this,
      showCollapseAll: true,
    });
    subscriptions.push(
      this.view,
      current.onChanged(() => {
        const { open = 0, unwanted = 0 } = current.counts ?? {};
        const value = open + unwanted;
        this.view.badge = { value, tooltip: `${counted(value, "relation")} to repair` };
        this.view.description = current.ontology?.name;
      }),
    );
  }

  getTreeItem(row: Row): Row {
    return row;
  }

  async getChildren(parent?: Row): Promise<Row[]> {
    if (parent) return parent.children;
    const { ontology } = this.current;
    this.view.message = undefined;
    if (this.shown[0]?.source.uri !== ontology?.uri) this.shown = [];
    if (!ontology) return [];
    try {
      const overview = await this.server.request("alc/overview", ontology.uri, {});
      if (ontology === this.current.ontology) this.shown = rows({ ...overview, ...ontology });
    } catch (error) {
      // After an edit the old rows stay until the server announces the new ones.
      if (!isOutdated(error) && ontology === this.current.ontology) {
        this.view.message = causeOf(error);
        this.shown = [];
      }
    }
    return this.shown;
  }

  async resolveTreeItem(item: vscode.TreeItem, row: Row): Promise<vscode.TreeItem> {
    item.tooltip = await this.tooltip(row).catch(causeOf);
    return item;
  }

  private async tooltip({
    source,
    subject,
    label,
    description,
  }: Row): Promise<vscode.MarkdownString> {
    if ("relation" in subject) {
      const { relation } = subject;
      return new vscode.MarkdownString(
        (await this.server.request("alc/explain", source.uri, { relation })).markdown,
      );
    }

    const tooltip = new vscode.MarkdownString();
    const paragraph = (text: string) => tooltip.appendText(text).appendMarkdown("\n\n");
    for (const text of [label, description]) if (typeof text === "string") paragraph(text);
    if (subject.kind !== "repair") return tooltip;

    if (subject.entry) {
      const { remove, add, definitions = [] } = subject.entry;
      for (const { concept, text } of definitions) paragraph(`${concept}: ${text}`);
      const lines = [...remove.map((line) => `- ${line}`), ...add.map((line) => `+ ${line}`)];
      // Indented, since a name could close a fence.
      tooltip.appendMarkdown(lines.join("\n").replace(/^/gm, "    ") + "\n\n");
    }
    const change = subject.entry ? { fix: subject.entry.id } : { relations: subject.relations };
    const preview = await this.server.request("alc/preview", source.uri, change);
    if (preview.objection !== null) paragraph(preview.objection);
    for (const { label, text } of consequences(preview, source.isA)) {
      tooltip.appendMarkdown(`\n**${label}**\n`);
      for (const line of text.split("\n"))
        tooltip.appendMarkdown("- ").appendText(line).appendMarkdown("\n");
    }
    return tooltip;
  }
}
