// Cytoscape, in the page's colours and typefaces.

import cytoscape from "../vendor/cytoscape.esm.min.js";

const pen = document.createElement("canvas").getContext("2d");

/** A canvas can't read CSS variables, so `theme("ink")` looks up `--ink` for it. */
export const theme = (name) =>
  getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

/** `styles()` is asked again when the system turns light or dark. */
export function createGraph(container, styles, options) {
  // Small type on a canvas is blurred unless it is drawn at twice the size.
  const pixelRatio = Math.max(devicePixelRatio, 2);
  const graph = cytoscape({ container, style: styles(), autounselectify: true, pixelRatio, ...options });
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => graph.style(styles()));
  graph.on("mouseover mouseout", "node.clickable", ({ type }) => {
    container.classList.toggle("pointing", type === "mouseover");
  });
  return graph;
}

export function textWidth(text, size, family = "sans", weight = 400) {
  pen.font = `${weight} ${size}px ${theme(family)}`;
  return pen.measureText(text).width;
}

export function shortened(text, longest) {
  const letters = [...text];
  return letters.length > longest ? `${letters.slice(0, longest - 1).join("")}…` : text;
}
