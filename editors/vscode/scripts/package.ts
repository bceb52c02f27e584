// Builds alc.vsix for this platform. It carries the binary named by $ALC, or else a release build.

import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import * as path from "node:path";
import { createVSIX } from "@vscode/vsce";
import { buildSync } from "esbuild";
import { bundleNotices, serverNotices } from "./licences";

const ROOT = path.resolve("../..");
const BINARY = process.platform === "win32" ? "alc.exe" : "alc";

function buildServer(): string {
  const args = ["build", "--release", "--locked", "-p", "alc"];
  execFileSync("cargo", args, { cwd: ROOT, stdio: "inherit" });
  return path.resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target", "release", BINARY);
}

/** Gives the files that went into the bundles. */
function bundle(): string[] {
  const common = { bundle: true, minify: true, metafile: true } as const;
  return [
    buildSync({
      ...common,
      entryPoints: ["src/extension.ts"],
      outdir: "dist",
      platform: "node",
      external: ["vscode"],
    }),
    buildSync({
      ...common,
      entryPoints: ["webview/main.ts", "webview/style.css"],
      outdir: "dist/webview",
    }),
  ].flatMap(({ metafile }) => Object.keys(metafile.inputs));
}

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist/licences", { recursive: true });
cpSync(process.env.ALC ?? buildServer(), `dist/${BINARY}`, { dereference: true });
cpSync(`${ROOT}/syntax/textmate/alc.tmLanguage.json`, "dist/alc.tmLanguage.json");
cpSync(`${ROOT}/examples/pizza.alc`, "dist/pizza.alc");
for (const file of ["LICENSE-MIT", "LICENSE-APACHE"])
  cpSync(`${ROOT}/${file}`, `dist/licences/${file}`);
writeFileSync("dist/licences/THIRD-PARTY-EXTENSION.txt", bundleNotices(bundle()));
writeFileSync("dist/licences/THIRD-PARTY-SERVER.txt", serverNotices(ROOT));

void createVSIX({
  packagePath: "alc.vsix",
  target: `${process.platform}-${process.arch}`,
  dependencies: false,
  allowMissingRepository: true,
  skipLicense: true,
});
