// Collects the licence texts of the crates in the server and the packages in the bundles.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import * as path from "node:path";

interface Component {
  name: string;
  version: string;
  license: string | null;
  folder: string;
  authors?: string[];
}

const LICENCE_FILE = /^(licen[cs]e|copying|copyright|notice|unlicense)/i;
const RULE = "=".repeat(80);

function textsIn(folder: string): string[] {
  return readdirSync(folder)
    .filter((file) => LICENCE_FILE.test(file))
    .sort()
    .map((file) => path.join(folder, file))
    .flatMap((file) =>
      statSync(file).isDirectory()
        ? readdirSync(file).map((inner) => path.join(file, inner))
        : [file],
    )
    .map((file) => readFileSync(file, "utf8").trim());
}

/** Each distinct text once, after the components that it is for. */
function notices(components: Component[]): string {
  const users = new Map<string, string[]>();
  for (const { name, version, license, folder, authors = [] } of components) {
    const texts = textsIn(folder);
    if (texts.length === 0) {
      if (!license) throw new Error(`${name} ${version} names no licence`);
      const by = authors.length > 0 ? ` Its authors: ${authors.join(", ")}.` : "";
      texts.push(`Published under ${license}, with no licence file of its own.${by}`);
    }
    for (const text of texts)
      users.set(text, [
        ...(users.get(text) ?? []),
        `${name} ${version} (${license ?? "see below"})`,
      ]);
  }
  return [...users]
    .map(([text, names]) => `${RULE}\n${names.join("\n")}\n${RULE}\n\n${text}\n`)
    .join("\n");
}

/** The crates from a registry that are linked into `alc` on this platform. */
function linkedCrates(root: string): Component[] {
  const cargo = (...args: string[]) =>
    execFileSync("cargo", args, { cwd: root, encoding: "utf8", maxBuffer: Infinity });
  const tree = cargo("tree", "-p", "alc", "--edges", "normal,no-proc-macro", "--prefix", "none");
  const linked = new Set(tree.split("\n").map((line) => line.split(" ", 2).join(" ")));
  const { packages } = JSON.parse(
    cargo("metadata", "--format-version", "1", "--filter-platform", "host-tuple"),
  ) as {
    packages: (Component & { source: string | null; manifest_path: string })[];
  };
  return packages
    .filter(({ name, version, source }) => source !== null && linked.has(`${name} v${version}`))
    .map((crate) => ({ ...crate, folder: path.dirname(crate.manifest_path) }));
}

export function serverNotices(root: string): string {
  return notices(linkedCrates(root));
}

/** `inputs` are the files that the bundler read. */
export function bundleNotices(inputs: string[]): string {
  const folders = inputs.flatMap(
    (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [],
  );
  const components = [...new Set(folders)].sort().map((folder) => ({
    ...(JSON.parse(readFileSync(path.join(folder, "package.json"), "utf8")) as Component),
    folder,
  }));
  return notices(components);
}
