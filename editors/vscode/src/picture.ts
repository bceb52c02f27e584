// What the extension and its Source and Target webview both know, and say to each other.

export interface Relation {
  sub: string;
  sup: string;
}

export interface Edge extends Relation {
  kind: "existing" | "missing" | "added";
}

export interface Graph {
  /** Nearest first. */
  nodes: { name: string; inQuestion: boolean }[];
  edges: Edge[];
  total: number;
  /** How many of the whole set match, in the answer to a search. */
  found?: number | null;
}

export type Side = "source" | "target";

/** What the panel is about. The page keeps it, so that it outlives a reload. */
export interface Question {
  uri: string;
  relation: Relation;
  /** How a relation is written. */
  isA: string;
  /** The variant that was chosen for it here. */
  chosen?: Relation;
}

export interface Consequence {
  label: string;
  text: string;
}

export type ToWebview =
  | { type: "open"; question: Question; source: Graph; target: Graph }
  | { type: "found"; side: Side; query: string; graph: Graph }
  | { type: "repaired"; question: Question; added: Relation | undefined }
  | { type: "blocked"; question: Question; reason: string }
  | { type: "checked"; relation: Relation; objection: string | null; consequences: Consequence[] }
  | { type: "failed"; message: string };

export type FromWebview =
  | { type: "ready" }
  | { type: "find"; side: Side; query: string }
  | { type: "check" | "repair" | "revoke"; relation: Relation };

export const show = ({ sub, sup }: Relation, isA: string): string => `${sub} ${isA} ${sup}`;

export const same = (a: Relation, b: Relation): boolean => a.sub === b.sub && a.sup === b.sup;

/** Just the two names of something that is a relation and more. */
export const bare = ({ sub, sup }: Relation): Relation => ({ sub, sup });
