// "Report a Missing Parent" and "Report a Wrong Parent": two terms picked by label, and a mark.

import * as vscode from "vscode";
import type { Term } from "./protocol";
import type { Server } from "./server";
import { causeOf, Notice, withoutIcons } from "./text";

interface Item extends vscode.QuickPickItem {
  term: Term;
}

function item(term: Term, note?: string): Item {
  const notes = [term.id, term.synonym && `synonym “${term.synonym}”`, note];
  return {
    term,
    label: withoutIcons(term.name),
    description: withoutIcons(notes.filter(Boolean).join(" · ")),
    detail: withoutIcons(term.definition ?? ""),
  };
}

/** Asks the server anew at each key: it knows synonyms, and more terms than a list should hold. */
function search(server: Server, uri: string, title: string, except?: Term) {
  const pick = vscode.window.createQuickPick<Item>();
  pick.title = title;
  pick.placeholder = "A label, a synonym or an id";
  const update = async (query: string) => {
    pick.busy = true;
    const [terms, note] = await server.request("alc/terms", uri, { query }).then(
      ({ terms, incomplete }): [Term[], string] => [terms, incomplete ? " (type for more)" : ""],
      (error: unknown): [Term[], string] => [[], ` (${causeOf(error)})`],
    );
    if (query !== pick.value) return;
    pick.title = title + note;
    pick.items = terms
      .filter(({ name }) => name !== except?.name)
      .map((term) => ({ ...item(term), alwaysShow: true }));
    pick.busy = false;
  };
  return new Promise<Term | undefined>((resolve) => {
    pick.onDidChangeValue(update);
    pick.onDidAccept(() => {
      // Until the answer is in, the list is that of an earlier query.
      if (!pick.busy && pick.selectedItems[0]) resolve(pick.selectedItems[0].term);
    });
    pick.onDidHide(() => resolve(undefined));
    pick.show();
    void update("");
  }).finally(() => pick.dispose());
}

async function pickAncestor(term: Term, ancestors: (Term & { told: boolean })[]) {
  if (ancestors.length === 0) throw new Notice(`“${term.name}” has no parent.`);
  const items = ancestors.map((it) => item(it, it.told ? "stated" : "inferred"));
  const title = `Which parent of “${term.name}” is wrong?`;
  return (await vscode.window.showQuickPick(items, { title, matchOnDescription: true }))?.term;
}

export async function reportParent(
  server: Server,
  uri: string,
  cursor: vscode.Position | undefined,
  mark: "missing" | "wrong",
): Promise<void> {
  const position = { line: cursor?.line ?? 0, character: cursor?.character ?? 0 };
  const { term, ancestors } = await server.request("alc/term", uri, { position });
  const sub = term ?? (await search(server, uri, `Which term has a ${mark} parent?`));
  if (!sub) return;
  const sup =
    mark === "missing"
      ? await search(server, uri, `Which parent does “${sub.name}” lack?`, sub)
      : term
        ? await pickAncestor(term, ancestors)
        : await search(server, uri, `Which parent of “${sub.name}” is wrong?`, sub);
  if (!sup) return;
  await server.execute("alc.mark", uri, { relation: { sub: sub.name, sup: sup.name }, mark });
}
