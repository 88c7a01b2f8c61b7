// How Cytoscape draws the picture. One warm colour is kept for the path in question.

import { textWidth, theme } from "../drawing/canvas.js";

export function pictureStyles() {
  const [ink, muted, accent, lit, litInk] = ["ink", "muted", "accent", "lit", "lit-ink"].map(theme);
  const dot = { width: "data(dot)", height: "data(dot)" };
  const rules = {
    "node, edge": { "font-family": theme("sans"), "font-size": "data(size)", "overlay-opacity": 0 },
    node: { color: ink, "background-color": accent, "text-valign": "center" },
    ".remark": { label: "data(label)", color: muted, "background-opacity": 0, events: "no" },
    ".neighbour": { ...dot, "background-opacity": 0.4, color: theme("faint") },
    ".neighbour.named": { label: "data(label)", "background-opacity": 0 },
    ".dot.pointed": {
      label: "data(label)",
      color: ink,
      "text-valign": "top",
      "text-margin-y": -4,
      "text-background-color": theme("card"),
      "text-background-opacity": 1,
      "text-background-padding": 3,
      "background-opacity": 1,
      "z-index": 2,
    },
    ".context, .step": {
      label: "data(label)",
      shape: "round-rectangle",
      "corner-radius": 11,
      width: "data(width)",
      height: "data(height)",
    },
    ".context": { color: theme("on-accent"), "font-weight": 600 },
    ".step": {
      "background-color": theme("card"),
      "border-width": 1,
      "border-color": accent,
      "corner-radius": 9,
    },
    ".candidate": {
      ...dot,
      label: "data(label)",
      "font-family": theme("serif"),
      "text-events": "yes",
      "background-color": theme("card"),
      "border-width": 2,
      "border-color": accent,
    },
    ".candidate[rank = 0]": { "font-weight": 700 },
    ".above": { "text-valign": "top", "text-margin-y": -5 },
    ".below": { "text-valign": "bottom", "text-margin-y": 5 },
    edge: { "curve-style": "straight", width: 1.2, "line-color": accent, "line-opacity": 0.5, events: "no" },
    "edge.lit": {
      width: 2.5,
      "line-color": lit,
      "line-opacity": 1,
      "underlay-color": lit,
      "underlay-opacity": 0.16,
      "underlay-padding": 4.5,
      "z-index": 1,
      "source-label": (edge) => (isRoomy(edge) ? edge.data("label") : straddling(edge.data("label"))),
      "text-wrap": "wrap",
      "line-height": 1.7,
      "source-text-offset": (edge) => visibleLength(edge) / 2,
      "source-text-rotation": "autorotate",
      "source-text-margin-x": (edge) => labelShift(edge).x,
      "source-text-margin-y": (edge) => labelShift(edge).y,
      color: litInk,
    },
    "node.lit": { "background-color": lit, "border-color": lit, color: theme("on-lit") },
    ".candidate.lit": {
      color: litInk,
      "outline-width": 7,
      "outline-color": lit,
      "outline-opacity": 0.22,
      "font-weight": 700,
      "text-margin-y": (node) => (node.hasClass("above") ? -6 : 8),
    },
  };
  return Object.entries(rules).map(([selector, style]) => ({ selector, style }));
}

function span(edge) {
  const [from, to] = [edge.source().position(), edge.target().position()];
  return { x: to.x - from.x, y: to.y - from.y };
}

/** The part of the link that its two nodes don't hide. */
function visibleLength(edge) {
  const { x, y } = span(edge);
  const hidden = (node) => Math.min(node.width() / 2 / Math.abs(x), node.height() / 2 / Math.abs(y));
  return Math.max(Math.hypot(x, y) * (1 - hidden(edge.source()) - hidden(edge.target())), 0);
}

const isRoomy = (edge) => textWidth(edge.data("label"), edge.data("size")) + 16 <= visibleLength(edge);

/** On a short link, the label's last word goes under the line and the rest above it. */
const straddling = (label) => (label.includes(" ") ? label.replace(/ (?=\S+$)/, "\n") : `${label}\n `);

/** Lift the label off its line, whichever way the line runs. */
function labelShift(edge) {
  if (!isRoomy(edge)) return { x: 0, y: 0 };
  const { x, y } = span(edge);
  const lift = (11 * (Math.sign(x) || 1)) / Math.hypot(x, y);
  return { x: y * lift, y: -x * lift };
}
