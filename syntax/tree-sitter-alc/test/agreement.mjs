// The grammar and the server's parser agree on what is well formed.
// Run as `ALC=path/to/alc node --test test/agreement.mjs`, after `tree-sitter generate`.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";

const folder = mkdtempSync(join(tmpdir(), "alc-"));
after(() => rmSync(folder, { recursive: true }));

/** The samples of a file stand between empty lines. */
const samples = (file) => readFileSync(`test/${file}`, "utf8").trim().split("\n\n");

function output(program, args) {
  const { stdout, stderr, error } = spawnSync(program, args, {
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  assert.ok(stdout, `${program}: ${error ?? stderr}`);
  return stdout;
}

/** For each text, whether each of the two parsers takes it. */
function verdicts(texts) {
  const files = texts.map((_, index) => join(folder, `${index}.alc`));
  files.forEach((file, index) => writeFileSync(file, texts[index]));

  const parsed = output("tree-sitter", ["parse", "--quiet", "--json-summary", ...files]);
  const { parse_summaries } = JSON.parse(parsed.slice(parsed.search(/^\{/m)));
  const { diagnostics } = JSON.parse(
    output(process.env.ALC ?? "alc", ["check", "--format", "json", "--timeout", "0.1", ...files]),
  );
  const refused = new Set(
    diagnostics.filter(({ code }) => code === "syntax").map(({ file }) => file),
  );
  return texts.map((text, index) => ({
    text,
    grammar: parse_summaries[index].successful,
    server: !refused.has(files[index]),
  }));
}

const disagreements = (texts) =>
  verdicts(texts).filter(({ grammar, server }) => grammar !== server);

test("both take the well-formed samples, however they are saved", () => {
  const saved = samples("well-formed.txt").flatMap((text) => [
    text,
    `\ufeff${text}\n`.replaceAll("\n", "\r\n"),
    text.replaceAll("\n", "\r").replaceAll(" ", "\u00a0"),
  ]);
  assert.deepEqual(
    verdicts(saved).filter(({ grammar, server }) => !grammar || !server),
    [],
  );
});

test("both refuse the ill-formed samples", () => {
  assert.deepEqual(
    verdicts(samples("ill-formed.txt")).filter(({ grammar, server }) => grammar || server),
    [],
  );
});

test("they agree on every .alc file of the repository", () => {
  const files = execFileSync("git", ["ls-files", "-z", ":/*.alc"], { encoding: "utf8" })
    .split("\0")
    .filter(Boolean);
  assert.ok(files.length > 0);
  assert.deepEqual(disagreements(files.map((file) => readFileSync(file))), []);
});

test("they agree wherever a sample loses a token or gains a line break", () => {
  const damaged = samples("well-formed.txt").flatMap((text) =>
    [...text.matchAll(/[\p{L}\p{N}_:-]+|[^]/gu)].flatMap(({ 0: token, index }) => [
      text.slice(0, index) + text.slice(index + token.length),
      `${text.slice(0, index)}\n${text.slice(index)}`,
    ]),
  );
  assert.deepEqual(disagreements(damaged), []);
});
