// The drawing of a region, which can be panned and zoomed.

import { byId } from "../dom.js";
import { createGraph, theme } from "../drawing/canvas.js";
import { RELATIONS, hueName } from "../wording.js";
import { saveImage } from "./image.js";
import { layOut } from "./layout.js";

const PADDING = 24;
const ZOOM_STEP = 1.3;
/** A large region opens at this zoom and is panned, because smaller labels can't be read. */
const READABLE_ZOOM = 0.72;
const CLOSEST_FIT = 1.25;

export class GraphMap {
  #frame = byId("graph");
  #graph = createGraph(this.#frame, styles, { minZoom: 0.1, maxZoom: 3, boxSelectionEnabled: false });

  constructor(onPick) {
    this.#graph.on("tap", ".clickable", ({ target }) => onPick(target.data("lemma")));
    this.#graph.on("mouseover", ".clickable", ({ target }) => this.point(target.data("lemma")));
    this.#graph.on("mouseout", ".clickable", () => this.point(null));
    byId("zoom-in").addEventListener("click", () => this.#zoom(ZOOM_STEP));
    byId("zoom-out").addEventListener("click", () => this.#zoom(1 / ZOOM_STEP));
    byId("fit").addEventListener("click", () => this.#fit());
  }

  show(region) {
    const graph = this.#graph;
    graph.elements().remove();
    if (!region) return;
    graph.resize().add(layOut(region, this.#frame.clientWidth / this.#frame.clientHeight));
    this.#fit();
    if (graph.zoom() < READABLE_ZOOM && region.hubs.length) {
      graph.zoom(READABLE_ZOOM);
      graph.center(this.#node(region.hubs.at(-1).lemma));
    }
  }

  save(name) {
    saveImage(this.#graph, name);
  }

  /** Bring out one word with its links, or with null, none. */
  point(lemma) {
    this.#graph.elements(".pointed").removeClass("pointed");
    const node = this.#node(lemma);
    node.union(node.not(".hub").connectedEdges()).addClass("pointed");
  }

  #node(lemma) {
    return this.#graph.nodes().filter((node) => node.data("lemma") === lemma);
  }

  #fit() {
    this.#graph.fit(undefined, PADDING);
    if (this.#graph.zoom() > CLOSEST_FIT) this.#graph.zoom(CLOSEST_FIT).center();
  }

  #zoom(factor) {
    const renderedPosition = { x: this.#graph.width() / 2, y: this.#graph.height() / 2 };
    this.#graph.zoom({ level: this.#graph.zoom() * factor, renderedPosition });
  }
}

function styles() {
  const hues = [...Object.keys(RELATIONS), "any other"].map(hueName).flatMap((name) => [
    [`node[hue = "${name}"]`, { "border-color": theme(name) }],
    [`edge[hue = "${name}"]`, { "line-color": theme(name), "mid-target-arrow-color": theme(name) }],
  ]);
  const labelled = {
    label: "data(label)",
    "text-rotation": "autorotate",
    "text-background-color": theme("card"),
    "text-background-opacity": 1,
    "text-background-padding": 3,
  };
  const rules = {
    "node, edge": { "font-family": theme("sans"), color: theme("ink"), "overlay-opacity": 0 },
    node: {
      label: "data(label)",
      "font-size": 13,
      "text-valign": "center",
      shape: "round-rectangle",
      "corner-radius": 10,
      width: "data(width)",
      height: 20,
      "background-color": theme("card"),
      "border-width": 1,
    },
    edge: { "curve-style": "straight", width: 1.2, "line-opacity": 0.42, "font-size": 11, events: "no" },
    ...Object.fromEntries(hues),
    'edge.spoke[relation = "BROADER"], edge.spoke[relation = "PART_OF"]': {
      "mid-target-arrow-shape": "vee",
      "arrow-scale": 0.8,
    },
    "edge.cross": { width: 1, "line-opacity": 0.13 },
    "edge.spare": { visibility: "hidden" },
    "edge.stem": { width: 2.5, "line-color": theme("accent"), "line-opacity": 0.55 },
    "node.sense": {
      height: 46,
      "border-width": 0,
      "background-color": theme("tint"),
      "font-family": theme("serif"),
      "font-style": "italic",
      "font-size": 12,
      "line-height": 1.1,
      "text-wrap": "wrap",
      "text-max-width": (node) => node.data("width") - 10,
    },
    "node.landmark": {
      height: 34,
      "corner-radius": 17,
      "border-width": 0,
      "background-color": theme("accent"),
      color: theme("on-accent"),
      "font-family": theme("serif"),
      "font-size": 19,
      "font-weight": 700,
    },
    "node.on-path": { "background-color": theme("lit"), color: theme("on-lit") },
    "edge.on-path": {
      ...labelled,
      width: 3,
      "line-color": theme("lit"),
      "line-opacity": 1,
      color: theme("lit-ink"),
      "z-index": 1,
    },
    "node.pointed": { "outline-width": 4, "outline-color": theme("accent"), "outline-opacity": 0.35 },
    "edge.pointed": { ...labelled, visibility: "visible", width: 2, "line-opacity": 1, "z-index": 2 },
  };
  return Object.entries(rules).map(([selector, style]) => ({ selector, style }));
}
