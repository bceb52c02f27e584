// Places concepts and is-a edges with dagre, the more general concepts above or to the left.

import {
  graphlib,
  layout as runDagre,
  type EdgeLabel,
  type GraphLabel,
  type NodeLabel,
} from "@dagrejs/dagre";
import type { Edge } from "../src/picture";

export interface Point {
  x: number;
  y: number;
}
export interface Box extends Point {
  width: number;
  height: number;
}

export interface Layout {
  width: number;
  height: number;
  /** By their centres. */
  boxes: Map<string, Box>;
  paths: { edge: Edge; path: string }[];
}

export const BOX_HEIGHT = 24;

/** `upright` is the paper's way. Sideways, many siblings read as a list. */
export function layout(widths: Map<string, number>, edges: Edge[], upright: boolean): Layout {
  const graph = new graphlib.Graph<GraphLabel, NodeLabel, EdgeLabel>();
  graph.setGraph(
    upright
      ? { rankdir: "TB", nodesep: 16, ranksep: 34 }
      : { rankdir: "LR", nodesep: 6, edgesep: 2, ranksep: 44 },
  );

  // dagre keeps nodes as keys of objects, where a name like `__proto__` would not do.
  const ids = new Map([...widths.keys()].map((name, index) => [name, `n${index}`]));
  const id = (name: string) => ids.get(name) ?? "";
  const drawn = edges.filter(({ sub, sup }) => ids.has(sub) && ids.has(sup) && sub !== sup);
  for (const [name, width] of widths) graph.setNode(id(name), { width, height: BOX_HEIGHT });
  // Where no crossing decides, it puts the last edge first.
  drawn.sort((a, b) => b.sub.localeCompare(a.sub, undefined, { numeric: true }));
  for (const { sub, sup } of drawn) graph.setEdge(id(sup), id(sub), {});
  runDagre(graph);

  const [axis, extent] = upright ? (["y", "height"] as const) : (["x", "width"] as const);
  const centred = (name: string): Box => {
    const { x = 0, y = 0, width, height } = graph.node(id(name));
    return { x, y, width, height };
  };
  const rankDepths = new Map<number, number>();
  for (const box of [...widths.keys()].map(centred)) {
    rankDepths.set(box[axis], Math.max(box[extent], rankDepths.get(box[axis]) ?? 0));
  }
  const rankDepth = (point: Point) => rankDepths.get(point[axis]) ?? 0;
  const moved = <P extends Point>(point: P, by: number): P => ({
    ...point,
    [axis]: point[axis] + by,
  });

  // Names are easier to scan when those of a rank start together.
  const placed = (name: string): Box => {
    const box = centred(name);
    return moved(box, (box[extent] - rankDepth(box)) / 2);
  };

  // An edge bends only between ranks and crosses a rank straight, so it meets no box.
  const route = ({ sub, sup }: Edge): string => {
    const towards = Math.sign(centred(sup)[axis] - centred(sub)[axis]);
    const rim = (point: Point, side: number) => moved(point, (side * rankDepth(point)) / 2);
    const face = (box: Box, side: number) => moved(box, (side * box[extent]) / 2);
    const bends = graph.edge(id(sup), id(sub)).points?.slice(1, -1).reverse() ?? [];
    const crossings = bends.filter((point) => rankDepths.has(point[axis]));
    return smooth(axis, [
      face(placed(sub), towards),
      rim(centred(sub), towards),
      ...crossings.flatMap((point) => [rim(point, -towards), rim(point, towards)]),
      rim(centred(sup), -towards),
      face(placed(sup), -towards),
    ]);
  };

  const { width = 0, height = 0 } = graph.graph();
  const boxes = new Map([...widths.keys()].map((name) => [name, placed(name)]));
  return { width, height, boxes, paths: drawn.map((edge) => ({ edge, path: route(edge) })) };
}

/** A path through the points that passes each of them along `axis`. */
function smooth(axis: "x" | "y", points: Point[]): string {
  const at = ({ x, y }: Point) => `${x},${y}`;
  const steps = points.map((to, index) => {
    const from = points[index - 1];
    if (!from) return `M${at(to)}`;
    // A step of no length would turn the arrow head.
    if (Math.abs(from[axis] - to[axis]) < 1) return "";
    const halfway = { [axis]: (from[axis] + to[axis]) / 2 };
    return `C${at({ ...from, ...halfway })} ${at({ ...to, ...halfway })} ${at(to)}`;
  });
  return steps.join("");
}
