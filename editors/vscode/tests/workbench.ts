// Real VS Code for tests and screenshots: code-server with alc.vsix installed, shown in Chromium.

import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import {
  type Browser,
  chromium,
  type FrameLocator,
  type Locator,
  type Page,
} from "playwright-core";

/** Only a failing run ever waits this long. `$PATIENCE` gives other seconds. */
const PATIENCE_MS = 1000 * Number(process.env.PATIENCE ?? 120);

const SETTINGS = {
  "chat.disableAIFeatures": true,
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "extensions.ignoreRecommendations": true,
  "editor.minimap.enabled": false,
  "files.autoSaveDelay": 50,
  "git.enabled": false,
  "telemetry.telemetryLevel": "off",
  "window.autoDetectColorScheme": true,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.startupEditor": "none",
  "workbench.welcomePage.walkthroughs.openOnInstall": false,
};

export const PIZZA = readFileSync("../../examples/pizza.alc", "utf8");

/** Repeats `attempt` until it no longer throws. */
export async function eventually(attempt: () => unknown): Promise<void> {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      await attempt();
      return;
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(100);
    }
  }
}

function findChromium(): string {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const found =
    process.env.CHROMIUM ?? folders.map((folder) => path.join(folder, "chromium")).find(existsSync);
  if (!found) throw new Error("put chromium on the PATH, or name it in $CHROMIUM");
  return found;
}

async function addressOf(server: ChildProcess): Promise<string> {
  if (server.stdout) {
    for await (const line of createInterface(server.stdout)) {
      const address = /listening on (http:\S+)/.exec(line)?.[1];
      if (address) return address;
    }
  }
  throw new Error("code-server ended before it listened");
}

export class Workbench {
  page!: Page;
  private readonly home = mkdtempSync(path.join(tmpdir(), "alc-"));
  readonly folder = path.join(this.home, "ontology");
  private server: ChildProcess | undefined;
  private browser: Browser | undefined;

  /** Opens a folder with these files, and the first of them in an editor. */
  async start(
    files: Record<string, string>,
    settings: object = {},
    deviceScaleFactor = 1,
  ): Promise<void> {
    mkdirSync(this.path(".vscode"), { recursive: true });
    mkdirSync(`${this.home}/data/User`, { recursive: true });
    for (const [name, text] of Object.entries(files)) this.write(name, text);
    writeFileSync(
      `${this.home}/data/User/settings.json`,
      JSON.stringify({ ...SETTINGS, ...settings }),
    );
    this.configure({});

    const env = { ...process.env, EXTENSIONS_GALLERY: "{}", XDG_DATA_HOME: this.home };
    const folders = [
      `--config=${this.home}/config.yaml`,
      `--user-data-dir=${this.home}/data`,
      `--extensions-dir=${this.home}/extensions`,
    ];
    execFileSync("code-server", [...folders, "--install-extension", path.resolve("alc.vsix")], {
      env,
    });
    const offline = ["telemetry", "update-check", "workspace-trust", "proxy"].map(
      (feature) => `--disable-${feature}`,
    );
    this.server = spawn(
      "code-server",
      [...folders, ...offline, "--auth=none", "--bind-addr=127.0.0.1:0"],
      { env, detached: true, stdio: ["ignore", "pipe", "ignore"] },
    );
    const address = await addressOf(this.server);
    this.server.stdout?.resume();

    this.browser = await chromium.launch({
      executablePath: findChromium(),
      args: ["--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
    });
    this.page = await this.browser.newPage({
      viewport: { width: 1500, height: 860 },
      deviceScaleFactor,
    });
    this.page.setDefaultTimeout(PATIENCE_MS);
    const first = `vscode-remote://${new URL(address).host}${this.path(Object.keys(files)[0] ?? "")}`;
    const query = new URLSearchParams({
      folder: this.folder,
      payload: JSON.stringify([["openFile", first]]),
    });
    await this.page.goto(`${address}?${query.toString()}`);
  }

  async reload(): Promise<void> {
    // With a file in its address the window would open that, and restore nothing.
    const address = new URL(this.page.url());
    address.searchParams.delete("payload");
    await this.page.evaluate(`history.replaceState(null, "", ${JSON.stringify(address.href)})`);
    await Promise.all([this.page.waitForEvent("load"), this.command("Developer: Reload Window")]);
  }

  async stop(): Promise<void> {
    await this.browser?.close();
    if (this.server?.pid) process.kill(-this.server.pid, "SIGKILL");
    rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }

  path(file: string): string {
    return path.join(this.folder, file);
  }

  write(file: string, text: string, mode = 0o644): void {
    mkdirSync(path.dirname(this.path(file)), { recursive: true });
    writeFileSync(this.path(file), text, { mode });
  }

  /** Replaces the folder's settings. */
  configure(settings: object): void {
    this.write(".vscode/settings.json", JSON.stringify(settings));
  }

  /** Auto-save is on, so this is what the editor holds, a moment later. */
  read(file: string): string {
    return readFileSync(this.path(file), "utf8");
  }

  git(folder: string, ...args: string[]): string {
    const who = ["-c", "user.name=test", "-c", "user.email=test@example.org"];
    return execFileSync("git", [...who, ...args], { cwd: this.path(folder), encoding: "utf8" });
  }

  /** Makes a repository of a folder, with one commit. */
  commit(folder: string): void {
    this.git(folder, "init", "--quiet");
    this.git(folder, "add", ".");
    this.git(folder, "commit", "--quiet", "--no-gpg-sign", "--message=Start");
  }

  /** Keeps a picture of the window in the folder `$PICTURES`, if that is set. */
  async picture(name: string): Promise<void> {
    const folder = process.env.PICTURES;
    if (folder) await this.page.screenshot({ path: `${folder}/${name.replace(/\W+/g, "-")}.png` });
  }

  /** Picks from the quick pick that is open. */
  async pick(text: string | RegExp): Promise<void> {
    await this.page
      .locator(".quick-input-list .monaco-list-row", { hasText: text })
      .first()
      .click();
  }

  /** The picker of terms takes no choice while it waits for the server. */
  async pickTerm(label: string): Promise<void> {
    const row = this.page.locator(".quick-input-list .label-name", { hasText: label }).first();
    await eventually(async () => {
      await row.click();
      await row.waitFor({ state: "hidden", timeout: 1000 });
    });
  }

  private async quickOpen(input: string, text: string): Promise<void> {
    await eventually(async () => {
      await this.page.keyboard.press("F1");
      await this.page.locator(".quick-input-box input").fill(input, { timeout: 3000 });
      await this.page
        .locator(".quick-input-list .monaco-list-row", { hasText: text })
        .first()
        .click({ timeout: 15_000 });
    });
  }

  async command(title: string): Promise<void> {
    await this.quickOpen(`>${title}`, title);
  }

  async openAlone(file: string): Promise<void> {
    await this.page.keyboard.press("Escape");
    // Keys do not always get out of a webview.
    await this.page.locator(".part.statusbar").click();
    await this.command("View: Close All Editors");
    await this.page.locator(".tabs-container .tab").first().waitFor({ state: "detached" });
    await this.open(file);
  }

  async open(file: string): Promise<void> {
    await this.quickOpen(file, file);
    await this.page
      .locator(".editor-group-container.active .tab.active", { hasText: file })
      .waitFor();
  }

  async goToLine(line: number, column: number): Promise<void> {
    await this.quickOpen(`:${line}:${column}`, `line ${line}`);
  }

  /** Opens the menu of quick fixes at the cursor. The first attempt often finds it empty. */
  async quickFixes(): Promise<Locator> {
    const rows = this.page.locator(".action-widget .monaco-list-row.action");
    await eventually(async () => {
      await this.page.keyboard.press("Control+.");
      await rows.first().waitFor({ timeout: 3000 });
    });
    return rows;
  }

  /** Chooses by the keyboard: an invisible overlay takes a click. */
  async quickFix(title: RegExp): Promise<void> {
    const rows = await this.quickFixes();
    const index = (await rows.allTextContents()).findIndex((text) => title.test(text));
    if (index < 0) throw new Error(`no quick fix is ${title.source}`);
    for (let step = 0; step < index; step++) await this.page.keyboard.press("ArrowDown");
    await this.page.keyboard.press("Enter");
  }

  status(text: string): Locator {
    return this.page.locator(".statusbar-item", { hasText: text });
  }

  /** Opens the side view from the status bar. An item that is being redrawn loses a click. */
  async showRepairs(status: string): Promise<void> {
    const header = this.page.locator(".sidebar .pane-header", { hasText: "Repairs" });
    await eventually(async () => {
      await this.status(status).click();
      await header.waitFor({ timeout: 5000 });
    });
  }

  /** The suggestions that are listed at the cursor. */
  suggestion(text: string): Locator {
    return this.page.locator(".suggest-widget.visible .monaco-list-row", { hasText: text }).first();
  }

  notification(text: string | RegExp): Locator {
    return this.page.locator(".notification-list-item", { hasText: text }).first();
  }

  /** The rows of the side view that have this label. */
  rows(label: string | RegExp): Locator {
    const has = this.page.locator(".label-name", { hasText: label });
    return this.page.locator(".sidebar .monaco-list-row").filter({ has });
  }

  /** Presses a button on a row until `effect` shows: a row that is being redrawn loses a click. */
  async press(label: string | RegExp, name: string, effect: Locator): Promise<void> {
    const button = this.page.getByRole("button", { name, exact: true, includeHidden: true });
    const row = this.rows(label).filter({ has: button }).first();
    await eventually(async () => {
      if (await effect.first().isVisible()) return;
      await row.hover({ timeout: 15_000 });
      await row.locator(button).click({ timeout: 15_000 });
      await effect.first().waitFor({ timeout: 15_000 });
    });
  }

  line(text: RegExp): Locator {
    return this.page.locator(".view-line", { hasText: text });
  }

  get webview(): FrameLocator {
    return this.page.frameLocator("iframe.webview.ready").frameLocator("#active-frame");
  }

  concept(pane: "Source" | "Target", name: string): Locator {
    return this.webview
      .getByRole("radiogroup", { name: pane })
      .getByRole("radio", { name, exact: true });
  }
}
