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
}

export interface Consequence {
  label: string;
  text: string;
}

export type ToWebview =
  | { type: "open"; relation: Relation; source: Graph; target: Graph }
  | { type: "repaired"; relation: Relation; added: Relation | undefined }
  | { type: "checked"; relation: Relation; objection: string | null; consequences: Consequence[] }
  | { type: "failed"; message: string };

export type FromWebview =
  { type: "ready" } | { type: "check" | "repair" | "revoke"; relation: Relation };

export const show = ({ sub, sup }: Relation): string => `${sub} ⊑ ${sup}`;

export const same = (a: Relation, b: Relation): boolean => a.sub === b.sub && a.sup === b.sup;

/** Just the two names of something that is a relation and more. */
export const bare = ({ sub, sup }: Relation): Relation => ({ sub, sup });
