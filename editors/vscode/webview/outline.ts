// Which concepts of a large set are drawn: the nearest, those unfolded, or those searched for.

import type { Graph } from "../src/picture";

/** Whole levels around the concept in question are shown at first, while they stay below this. */
const AT_FIRST = 24;

export class Outline {
  readonly root: string;
  /** For each concept, its neighbour on a shortest way to the root. In order of distance. */
  private readonly inward = new Map<string, string | undefined>();
  private readonly outward = new Map<string, string[]>();
  private readonly unfolded = new Set<string>();

  constructor(readonly graph: Graph) {
    this.root = (graph.nodes.find((node) => node.inQuestion) ?? graph.nodes[0])?.name ?? "";
    const neighbours = new Map(graph.nodes.map(({ name }) => [name, [] as string[]]));
    for (const { sub, sup, kind } of graph.edges) {
      if (kind === "missing") continue;
      neighbours.get(sub)?.push(sup);
      neighbours.get(sup)?.push(sub);
    }

    this.inward.set(this.root, undefined);
    for (let level = [this.root]; level.length > 0;) {
      const next = level.flatMap((name) => this.adopt(name, neighbours.get(name) ?? []));
      if (level[0] === this.root || this.inward.size <= AT_FIRST)
        level.forEach((name) => this.unfold(name));
      level = next;
    }
    // A concept whose way to the root was cut off by the server's limit must still be reachable.
    this.adopt(this.root, [...neighbours.keys()]);
  }

  private adopt(parent: string, candidates: string[]): string[] {
    const children = [...new Set(candidates)].filter((name) => !this.inward.has(name));
    for (const child of children) this.inward.set(child, parent);
    this.outward.set(parent, [...(this.outward.get(parent) ?? []), ...children]);
    return children;
  }

  unfold(name: string): void {
    this.unfolded.add(name);
  }

  unfoldAll(): void {
    for (const name of this.inward.keys()) this.unfold(name);
  }

  matches(query: string): string[] {
    const words = query.toLowerCase().split(/\s+/);
    return [...this.inward.keys()].filter((name) =>
      words.every((word) => name.toLowerCase().includes(word)),
    );
  }

  unfoldedConcepts(): string[] {
    return [...this.unfolded].flatMap((name) => this.outward.get(name) ?? []);
  }

  /** These concepts, and all on their ways to the root. */
  withWays(names: string[]): Set<string> {
    const all = new Set([this.root, ...names]);
    for (const name of all) all.add(this.inward.get(name) ?? this.root);
    return all;
  }

  /** How many concepts behind this one are not shown, if it can be unfolded. */
  foldedBehind(name: string): number {
    if (this.unfolded.has(name)) return 0;
    const behind = [name];
    for (const next of behind) behind.push(...(this.outward.get(next) ?? []));
    return behind.length - 1;
  }
}
