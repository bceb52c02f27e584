// The curator's own files: an edit file with an import, a table of decisions and a git history.

import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { it } from "node:test";
import { code, holds, warnings } from "./shared";
import { eventually } from "./workbench";

const EDIT_FILE = "brew-edit.owl";
const original = (file: string) => readFileSync(`../../tests/owl/repository/${file}`, "utf8");

export const FILES = {
  ...Object.fromEntries(
    [EDIT_FILE, "catalog-v001.xml", "imports/crops.obo"].map((it) => [`brew/${it}`, original(it)]),
  ),
  "pom.xml": "<project>\n</project>\n",
  "tiny.rdf": `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
  xmlns:owl="http://www.w3.org/2002/07/owl#"><owl:Class rdf:about="http://example.org/A"/></rdf:RDF>\n`,
};

const rows = () =>
  existsSync(code.path("brew/is-a.tsv"))
    ? code.read("brew/is-a.tsv").trim().split("\n").slice(1)
    : [];

const diffIs = (...expected: string[]) =>
  eventually(() => {
    const lines = code.git("brew", "diff", "--unified=0", EDIT_FILE).split("\n");
    assert.deepEqual(
      lines.filter((line) => /^[+-](?![+-])/.test(line)),
      expected,
    );
  });

async function goTo(text: string): Promise<void> {
  const lines = code.read(`brew/${EDIT_FILE}`).split("\n");
  await code.goToLine(lines.findIndex((line) => line.includes(text)) + 1, 1);
}

/** Goes to the one warning or error, which must stand on a line that has this id. */
async function goToProblem(squiggle: string, id: string): Promise<void> {
  await code.page.locator(squiggle).first().waitFor({ state: "attached" });
  await code.page.keyboard.press("F8");
  await code.page.locator(".marker-widget .message").waitFor();
  await code.page.keyboard.press("Escape");
  const position = await code.status("Ln ").innerText();
  const line = code.read(`brew/${EDIT_FILE}`).split("\n")[Number(/\d+/.exec(position)?.[0]) - 1];
  assert.ok(line?.includes(id), line);
}

async function undo(): Promise<void> {
  await code.page.keyboard.press("Control+z");
  // Auto-save can miss an undo that comes while it is saving.
  await code.page.keyboard.press("Control+s");
  await diffIs();
}

export function tests(): void {
  it("reports a missing parent: one row, a warning at the term, one line, one undo", async () => {
    code.commit("brew");
    await code.openAlone(EDIT_FILE);
    await code.line(/obo:CROP_0000001.*crop/).waitFor();
    await goTo("EquivalentClasses(obo:BREW_0000004");
    await code.command("ALC: Report a Missing Parent");
    await code.page.locator(".quick-input-title", { hasText: "“malt drying”" }).waitFor();
    await code.page.keyboard.type("grain dry");
    await code.picture("the picker of terms");
    await code.pickTerm("grain drying");
    await goToProblem(".squiggly-warning", "BREW_0000004");
    assert.equal(rows().length, 1);
    assert.match(rows()[0] ?? "", /BREW:0000004.*BREW:0000002.*missing/);

    await code.quickFix(/^Add .?malted grain.? \S+ .?grain/);
    await diffIs("+SubClassOf(obo:BREW_0000003 obo:CROP_0000002)");
    await code.status(`${EDIT_FILE}: 1 repaired`).waitFor();
    await warnings(0);
    assert.equal(rows().length, 1);
    await undo();
    await code.status(`${EDIT_FILE}: 1 missing`).waitFor();
  });

  it("shows what a repair from the side view has changed", async () => {
    await code.status("1 missing").click();
    await code.press(/^Add .?malted grain.? \S+ .?grain/, "Repair", code.status("1 repaired"));
    await code.command("ALC: What Did My Edits Change?");
    await code.rows("Gained").waitFor();
    await code.rows("malted grain is a grain").last().waitFor();
    await code.picture("the changes");
    await code
      .line(/^Prefix|^Equivalent/)
      .last()
      .click();
    await undo();
    await code.rows("Gained").waitFor({ state: "detached" });
  });

  it("reports a wrong parent: one row, an error at the term, one line, one undo", async () => {
    await goTo("SubClassOf(obo:BREW_0000003");
    await code.command("ALC: Report a Wrong Parent");
    await code.pick(/crop.*stated/);
    await goToProblem(".squiggly-error", "BREW_0000003");
    assert.equal(rows().length, 2);
    assert.match(rows()[1] ?? "", /BREW:0000003.*CROP:0000001.*wrong/);
    await code.rows("malted grain is a crop").first().waitFor();
    await code
      .rows(/^Remove/)
      .first()
      .waitFor();
    await code.picture("a wrong parent");

    await code.quickFix(/^Remove/);
    await diffIs("-SubClassOf(obo:BREW_0000003 obo:CROP_0000001)");
    await code.page.locator(".squiggly-error").waitFor({ state: "detached" });
    await undo();
    await code.status("1 unwanted").waitFor();
  });

  it("notices a table that changes on the disk, and shows the file that it repairs", async () => {
    code.write("brew/is-a.tsv", "child\tparent\tstatus\nrye drying\tgrain drying\tmissing\n");
    await code.rows("rye drying is a grain drying").first().waitFor();
    await code.openAlone("is-a.tsv");
    await warnings(1);
    await code.status(`${EDIT_FILE}: 1 missing`).waitFor();
    await code.command("ALC: Repair All Missing Relations");
    await code.page.locator(".tab.active", { hasText: EDIT_FILE }).waitFor();
    // Rye is an imported term, so the first repair changes the project's own.
    await holds(`brew/${EDIT_FILE}`, "SubClassOf(obo:BREW_0000005 ");
  });

  it("leaves XML its language, and other XML alone", async () => {
    const heading = (file: string) => code.page.locator(".sidebar .pane-header", { hasText: file });
    await code.openAlone("tiny.rdf");
    await heading("tiny.rdf").first().waitFor();
    await code.status("XML").waitFor();
    await code.open("pom.xml");
    await code.page.getByText("Open an OWL, OBO or .alc file").waitFor();
    assert.equal(await heading("pom.xml").count(), 0);
  });
}
