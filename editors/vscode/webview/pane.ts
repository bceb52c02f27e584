// One of the two panels: a searchable graph in which one concept is chosen.

import type { Edge, Graph } from "../src/picture";
import { button, html, svg } from "./dom";
import { type Box, BOX_HEIGHT, type Layout, layout } from "./layout";
import { Outline } from "./outline";
import { Viewport } from "./viewport";

/** Below this scale names are hard to read, so a drawing is cropped rather than shrunk. */
const READABLE = 0.85;
const UPRIGHT_LIMIT = 16;
const LONGEST_LABEL = 48;
const SEARCH_DELAY_MS = 150;
const PADDING = 10;
const TICK_WIDTH = 14;
const MORE_WIDTH = 40;

const ruler = new OffscreenCanvas(1, 1).getContext("2d");

function textWidth(text: string): number {
  if (!ruler) return text.length * 8;
  ruler.font = `600 13px ${getComputedStyle(document.body).fontFamily}`;
  return ruler.measureText(text).width;
}

function shortened(name: string): string {
  const letters = Array.from(name);
  if (letters.length <= LONGEST_LABEL) return name;
  return `${letters.slice(0, LONGEST_LABEL / 2).join("")}…${letters.slice(-LONGEST_LABEL / 2).join("")}`;
}

export const edgePath = (kind: Edge["kind"], d: string) =>
  svg("path", { class: `edge ${kind}`, d });

function pressable(element: SVGElement, onPress: () => void): SVGElement {
  element.setAttribute("tabindex", "0");
  element.addEventListener("click", onPress);
  element.addEventListener("keydown", (event) => {
    if (event.key === "Enter" || event.key === " ") onPress();
  });
  return element;
}

export class Pane {
  readonly element: HTMLElement;
  chosen = "";

  private outline = new Outline({ nodes: [], edges: [], total: 0 });
  /** The server's answer to a search of a set that is larger than `outline`. */
  private found: { query: string; outline: Outline } | undefined;
  private drawn: Layout | undefined;
  private readonly nodes = new Map<string, SVGElement>();
  private readonly viewport = new Viewport();
  private readonly count = html("span", { class: "muted count" });
  private readonly search: HTMLInputElement;
  private readonly showAll = button("Show all", {}, () => {
    this.outline.unfoldAll();
    this.search.value = "";
    this.draw();
  });

  constructor(
    title: string,
    hint: string,
    private readonly onChoice: () => void,
    onFind: (query: string) => void,
  ) {
    this.search = html("input", {
      type: "search",
      placeholder: "Find",
      "aria-label": `Find in ${title}`,
    });
    let timer: number | undefined;
    this.search.addEventListener("input", () => {
      clearTimeout(timer);
      timer = setTimeout(() => {
        const { nodes, total } = this.outline.graph;
        if (this.query !== "" && nodes.length < total) onFind(this.query);
        else this.draw();
      }, SEARCH_DELAY_MS);
    });

    const tool = (text: string, label: string, onClick: () => void) =>
      button(text, { title: label, "aria-label": label }, onClick);
    const tools = html(
      "div",
      { class: "tools" },
      tool("−", "Zoom out", () => this.viewport.zoomBy(1 / 1.3)),
      tool("+", "Zoom in", () => this.viewport.zoomBy(1.3)),
      tool("Fit", "Fit to the panel", () => {
        if (this.drawn) this.viewport.fit(this.drawn);
      }),
    );
    this.viewport.element.setAttribute("role", "radiogroup");
    this.viewport.element.setAttribute("aria-label", title);
    const header = html(
      "header",
      {},
      html("h2", { title: hint }, title),
      this.count,
      this.showAll,
      this.search,
    );
    this.element = html(
      "section",
      { class: `pane ${title.toLowerCase()}` },
      header,
      this.viewport.element,
      tools,
    );
    new ResizeObserver(() => this.look(this.chosen)).observe(this.element);
  }

  /** An edit that leaves the graph as it was also leaves the view and the choice. */
  show(graph: Graph): void {
    if (JSON.stringify(graph) === JSON.stringify(this.outline.graph)) return;
    this.outline = new Outline(graph);
    this.chosen = this.outline.root;
    // The larger set gets more of the room.
    this.element.style.flexGrow = String(Math.min(3, Math.cbrt(graph.nodes.length)));
    this.search.value = "";
    this.draw();
  }

  showFound(query: string, graph: Graph): void {
    if (query !== this.query) return;
    this.found = { query, outline: new Outline(graph) };
    this.draw();
  }

  private get query(): string {
    return this.search.value.trim();
  }

  private draw(focus?: string): void {
    const { query } = this;
    const outline = this.found?.query === query ? this.found.outline : this.outline;
    const { nodes, edges, total, found } = outline.graph;
    const matches = query === "" ? undefined : outline.matches(query);
    const shown = outline.withWays([this.chosen, ...(matches ?? outline.unfoldedConcepts())]);

    const folded = (name: string) => (matches ? 0 : outline.foldedBehind(name));
    const width = (name: string) =>
      textWidth(shortened(name)) + TICK_WIDTH + 2 * PADDING + (folded(name) > 0 ? MORE_WIDTH : 0);
    const widths = new Map([...shown].map((name) => [name, width(name)]));
    const upright = shown.size <= UPRIGHT_LIMIT && layout(widths, edges, true);
    this.drawn =
      upright && this.viewport.scaleToFit(upright) >= READABLE
        ? upright
        : layout(widths, edges, false);

    this.nodes.clear();
    this.viewport.content.replaceChildren(
      ...this.drawn.paths.map(({ edge, path }) => edgePath(edge.kind, path)),
      ...[...this.drawn.boxes].map(([name, box]) => this.node(name, box, folded(name))),
    );
    for (const { name, inQuestion } of nodes)
      this.nodes.get(name)?.classList.toggle("in-question", inQuestion);
    for (const name of matches ?? []) this.nodes.get(name)?.classList.add("match");
    this.tick();

    const all =
      nodes.length < total && !matches ? `the nearest ${nodes.length} of ${total}` : `${total}`;
    const some = matches && (found ?? 0) > matches.length ? `${matches.length} of ` : "";
    const part = matches
      ? `${some}${found ?? matches.length} found in `
      : shown.size < nodes.length
        ? `${shown.size} of `
        : "";
    this.count.textContent = `${part}${all} concept${total === 1 ? "" : "s"}`;
    this.showAll.hidden = shown.size === this.outline.graph.nodes.length;
    this.search.hidden = total <= UPRIGHT_LIMIT / 2;
    this.look(focus ?? matches?.[0] ?? this.chosen);
  }

  private look(name: string): void {
    const box = this.drawn?.boxes.get(name);
    if (this.drawn && box)
      this.viewport.look(this.drawn, box, Math.max(READABLE, this.viewport.scaleToFit(this.drawn)));
  }

  private node(name: string, box: Box, folded: number): SVGElement {
    const width = box.width - (folded > 0 ? MORE_WIDTH : 0);
    const middle = BOX_HEIGHT / 2;
    const concept = svg(
      "g",
      { class: "concept", role: "radio", "aria-label": name },
      svg("title", {}, name),
      svg("rect", { width, height: BOX_HEIGHT, rx: 4 }),
      svg("circle", { cx: PADDING + 3, cy: middle, r: 4 }),
      svg("text", { x: PADDING + TICK_WIDTH, y: middle }, shortened(name)),
    );
    this.nodes.set(
      name,
      pressable(concept, () => {
        this.chosen = name;
        this.tick();
        this.onChoice();
      }),
    );

    const group = svg(
      "g",
      { transform: `translate(${box.x - box.width / 2},${box.y - middle})` },
      concept,
    );
    group.addEventListener("focusin", () => this.viewport.reveal(box));
    if (folded > 0) {
      const more = svg(
        "g",
        { class: "more", role: "button", "aria-label": `Unfold ${name}` },
        svg("rect", { x: width + 2, y: 3, width: MORE_WIDTH - 2, height: BOX_HEIGHT - 6, rx: 9 }),
        svg("text", { x: width + 1 + MORE_WIDTH / 2, y: middle }, `+${folded}`),
      );
      group.append(
        pressable(more, () => {
          this.outline.unfold(name);
          this.draw(name);
          this.nodes.get(name)?.focus();
        }),
      );
    }
    return group;
  }

  private tick(): void {
    for (const [name, node] of this.nodes)
      node.setAttribute("aria-checked", String(name === this.chosen));
  }
}
