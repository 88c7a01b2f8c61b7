// The picture of one explanation. It is laid out for its frame and never zoomed, so type stays readable.

import { byId } from "../dom.js";
import { createGraph } from "../drawing/canvas.js";
import { bandsOf, drawBands } from "./bands.js";
import { Layout } from "./layout.js";
import { pictureStyles } from "./styles.js";

const FULL_SCALE_RADIUS = 290;
const SMALLEST_SCALE = 0.78;
const DRAWN_CANDIDATES = 8;

export class Picture {
  #frame = byId("picture");
  #scene = null;
  #rank = 0;
  #graph = createGraph(byId("constellation"), pictureStyles, {
    userZoomingEnabled: false,
    userPanningEnabled: false,
    boxSelectionEnabled: false,
    autoungrabify: true,
  });

  constructor(onPick) {
    this.#graph.on("tap", ".candidate", ({ target }) => onPick(target.data("rank")));
    this.#graph.on("mouseover mouseout", ".dot", ({ target, type }) =>
      target.toggleClass("pointed", type === "mouseover"),
    );
    new ResizeObserver(() => this.#draw()).observe(this.#frame);
  }

  /** `scene` has the `explanation`, the `radius` searched and the `neighbours` of each ring. Null: bare rings. */
  show(scene) {
    this.#scene = scene;
    this.#draw();
  }

  light(rank) {
    this.#rank = rank;
    this.#graph.elements().forEach((each) => void each.toggleClass("lit", each.data("ranks").includes(rank)));
  }

  #draw() {
    const { clientWidth: width, clientHeight: height } = this.#frame;
    if (!width || !height) return;
    const radius = Math.min(width, height) / 2 - 6;
    const bands = bandsOf(radius, this.#ringCount(), this.#scene?.explanation.ring_sizes ?? []);
    drawBands(byId("rings"), bands, width, height);
    this.#graph.elements().remove();
    this.#graph.resize().viewport({ zoom: 1, pan: { x: width / 2, y: height / 2 } });
    if (!this.#scene) return;

    const { explanation, neighbours } = this.#scene;
    const reasons = explanation.reasons.slice(0, DRAWN_CANDIDATES);
    const layout = new Layout(bands, Math.min(Math.max(radius / FULL_SCALE_RADIUS, SMALLEST_SCALE), 1.1));
    layout.addContext(explanation.context, reasons);
    reasons.forEach((reason, rank) => layout.addCandidate(reason, rank));
    const drawn = new Set(reasons.flatMap(({ text, path }) => [text.toLowerCase(), ...path]));
    neighbours?.forEach((lemmas, at) =>
      layout.addNeighbours(
        at + 1,
        lemmas.filter((each) => !drawn.has(each)),
      ),
    );
    this.#graph.add(layout.elements);
    this.light(this.#rank);
  }

  #ringCount() {
    if (!this.#scene) return 2;
    const { explanation, radius } = this.#scene;
    return Math.max(
      explanation.context.length ? radius : 0,
      ...explanation.reasons.map(({ ring }) => ring ?? 0),
    );
  }
}
