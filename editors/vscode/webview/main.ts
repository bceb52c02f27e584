// The Source and Target page: two panels, what the chosen pair would bring, and the Repair button.

import {
  type FromWebview,
  type Question,
  type Relation,
  same,
  show,
  type Side,
  type ToWebview,
} from "../src/picture";
import { button, html, svg } from "./dom";
import { edgePath, Pane } from "./pane";

const EDGE_KINDS = ["existing", "missing", "added"] as const;

const vscode = acquireVsCodeApi();
const send = (message: FromWebview) => vscode.postMessage(message);

const find = (side: Side) => (query: string) => send({ type: "find", side, query });
const source = new Pane(
  "Source",
  "The subconcept, and what is more general",
  check,
  find("source"),
);
const target = new Pane(
  "Target",
  "The superconcept, and what is more specific",
  check,
  find("target"),
);
const chosen = (): Relation => ({ sub: source.chosen, sup: target.chosen });
let added: Relation | undefined;
let isA = "⊑";

const heading = html("h1");
const status = html("span", { class: "status" });
const panes = html("main", {}, source.element, target.element);
const choice = html("strong", { class: "choice" });
const verdict = html("dl", { class: "verdict", "aria-live": "polite" });
const repair = button("Repair", { class: "primary", disabled: "" }, () => {
  repair.disabled = true;
  send({ type: "repair", relation: chosen() });
});
const revoke = button("Revoke", { class: "primary", hidden: "" }, () => {
  revoke.disabled = true;
  if (added) send({ type: "revoke", relation: added });
});

function say(...lines: { label: string; text: string }[]): void {
  verdict.replaceChildren(
    ...lines.flatMap(({ label, text }) => [html("dt", {}, label), html("dd", {}, text)]),
  );
}

function check(): void {
  choice.textContent = show(chosen(), isA);
  repair.disabled = true;
  say({ label: "Checking…", text: "" });
  send({ type: "check", relation: chosen() });
}

function setState(question: Question, state: "open" | "repaired" | "blocked"): void {
  vscode.setState(question);
  isA = question.isA;
  const repaired = state === "repaired";
  heading.textContent = show(question.relation, isA);
  status.textContent = repaired ? "✓ Repaired" : "Not repaired";
  status.classList.toggle("repaired", repaired);
  panes.inert = repair.hidden = state !== "open";
  revoke.hidden = !repaired || !added;
  revoke.disabled = false;
}

function receive(message: ToWebview): void {
  switch (message.type) {
    case "found":
      ({ source, target })[message.side].showFound(message.query, message.graph);
      break;
    case "blocked":
      setState(message.question, "blocked");
      choice.textContent = "";
      say({ label: "✗ Cannot be repaired here", text: message.reason });
      break;
    case "open":
      setState(message.question, "open");
      source.show(message.source);
      target.show(message.target);
      check();
      break;
    case "repaired":
      added = message.added;
      setState(message.question, "repaired");
      choice.textContent = added ? `Added ${show(added, isA)}` : "It follows from the file.";
      say();
      break;
    case "checked":
      if (!same(message.relation, chosen()) || repair.hidden) break;
      repair.disabled = message.objection !== null;
      if (message.objection === null) say(...message.consequences);
      else say({ label: "✗ Not acceptable", text: message.objection });
      break;
    case "failed":
      // The cause may pass, as when the file is made writable.
      repair.disabled = revoke.disabled = false;
      say({ label: "✗ Failed", text: message.message });
  }
}

function arrowHeads(): SVGElement {
  const head = (kind: string) =>
    svg(
      "marker",
      {
        id: `${kind}-head`,
        class: kind,
        viewBox: "0 0 8 8",
        refX: 8,
        refY: 4,
        markerWidth: 9,
        markerHeight: 9,
        markerUnits: "userSpaceOnUse",
        orient: "auto",
      },
      svg("path", { d: "M0,0L8,4L0,8z" }),
    );
  return svg("svg", { class: "definitions" }, svg("defs", {}, ...EDGE_KINDS.map(head)));
}

function legend(): HTMLElement {
  const entry = (text: string, sample: SVGElement) =>
    html("li", {}, svg("svg", { width: 30, height: 14 }, sample), text);
  const inQuestion = svg(
    "g",
    { class: "concept in-question" },
    svg("rect", { x: 4, y: 2, width: 24, height: 10, rx: 2 }),
  );
  return html(
    "ul",
    { class: "legend muted", "aria-label": "Legend" },
    entry("in question", inQuestion),
    ...EDGE_KINDS.map((kind) => entry(kind, edgePath(kind, "M0,7H30"))),
  );
}

document.body.append(
  arrowHeads(),
  html("header", {}, heading, status),
  html("p", { class: "muted" }, "Choose one concept in each panel."),
  panes,
  legend(),
  html("footer", {}, choice, repair, revoke, verdict),
);
window.addEventListener("message", (event: MessageEvent<ToWebview>) => receive(event.data));
send({ type: "ready" });
