// Zoom and pan over a drawing.

import { select } from "d3-selection";
import { zoom, zoomIdentity, zoomTransform } from "d3-zoom";
import { svg } from "./dom";
import type { Box, Layout, Point } from "./layout";

const MARGIN = 20;

export class Viewport {
  readonly content = svg("g");
  readonly element = svg("svg", { class: "canvas" }, this.content);
  private readonly selection = select(this.element);
  private readonly behaviour = zoom<SVGSVGElement, unknown>()
    .scaleExtent([0.02, 3])
    .clickDistance(4)
    .on("zoom", () =>
      this.content.setAttribute("transform", zoomTransform(this.element).toString()),
    );

  constructor() {
    this.selection.call(this.behaviour).on("dblclick.zoom", null);
  }

  /** The scale, at most life size, at which all of the drawing is in view. */
  scaleToFit({ width, height }: Layout): number {
    const { clientWidth, clientHeight } = this.element;
    return Math.max(
      0.02,
      Math.min(1, (clientWidth - 2 * MARGIN) / width, (clientHeight - 2 * MARGIN) / height),
    );
  }

  fit(layout: Layout): void {
    this.look(layout, { x: 0, y: 0 }, this.scaleToFit(layout));
  }

  /** Centres on `focus`, as far as that wastes no room beyond the drawing's edge. */
  look({ width, height }: Layout, focus: Point, scale: number): void {
    const offset = (view: number, size: number, centre: number) =>
      size * scale + 2 * MARGIN <= view + 1
        ? (view - size * scale) / 2
        : Math.max(view - MARGIN - size * scale, Math.min(MARGIN, view / 2 - centre * scale));
    const { clientWidth, clientHeight } = this.element;
    const transform = zoomIdentity
      .translate(offset(clientWidth, width, focus.x), offset(clientHeight, height, focus.y))
      .scale(scale);
    this.behaviour.transform(this.selection, transform);
  }

  zoomBy(factor: number): void {
    this.behaviour.scaleBy(this.selection, factor);
  }

  /** Pans to a box that the keyboard has reached, if it is out of view. */
  reveal(box: Box): void {
    const [x, y] = zoomTransform(this.element).apply([box.x, box.y]);
    if (x < 0 || y < 0 || x > this.element.clientWidth || y > this.element.clientHeight) {
      this.behaviour.translateTo(this.selection, box.x, box.y);
    }
  }
}
