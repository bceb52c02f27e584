// "Import Ontology": runs `alc import` on an OWL or OBO file and opens the result.

import * as path from "node:path";
import * as vscode from "vscode";
import { run } from "./binary";
import { causeOf, withoutLinks } from "./text";

const ENDINGS = ["owl", "obo", "ofn", "owx", "omn", "ttl", "rdf", "xml", "gz"];

async function askForSource(): Promise<vscode.Uri | undefined> {
  const filters = { "OWL and OBO": ENDINGS, "All files": ["*"] };
  return (
    await vscode.window.showOpenDialog({ title: "Import Ontology", openLabel: "Import", filters })
  )?.[0];
}

/** The dialog asks before a file is overwritten. */
function askForOutput(source: vscode.Uri): Thenable<vscode.Uri | undefined> {
  const { dir, name } = path.parse(source.fsPath.replace(/\.gz$/i, ""));
  const defaultUri = vscode.Uri.file(path.join(dir, `${name}.alc`));
  return vscode.window.showSaveDialog({
    title: "Save the Imported Ontology",
    defaultUri,
    filters: { ALC: ["alc"] },
  });
}

/** The report counts the axioms that could not be read. A notification has room for one line. */
async function summarise(report: string): Promise<void> {
  const [first = ""] = report.split("\n");
  const summary = withoutLinks(first.slice(first.lastIndexOf(path.sep) + 1));
  // With a button the notification opens unfolded.
  if (!(await vscode.window.showInformationMessage(summary, "Show the Report"))) return;
  await vscode.window.showTextDocument(
    await vscode.workspace.openTextDocument({ content: `${report}\n` }),
  );
}

export async function importOntology(
  binary: string,
  log: vscode.LogOutputChannel,
  given?: vscode.Uri,
): Promise<void> {
  const source = given ?? (await askForSource());
  const out = source && (await askForOutput(source));
  if (!source || !out) return;

  const abort = new AbortController();
  const title = withoutLinks(`Importing ${path.basename(source.fsPath)}`);
  try {
    const { stderr } = await vscode.window.withProgress(
      { title, location: vscode.ProgressLocation.Notification, cancellable: true },
      (_, token) => {
        token.onCancellationRequested(() => abort.abort());
        return run(binary, ["import", source.fsPath, "-o", out.fsPath], abort.signal);
      },
    );
    await vscode.window.showTextDocument(out, { preview: false });
    if (stderr.trim() !== "") void summarise(stderr.trim());
  } catch (error) {
    if (abort.signal.aborted) return;
    log.error(causeOf(error));
    throw new Error(`Nothing was imported. ${causeOf(error)}`, { cause: error });
  }
}
