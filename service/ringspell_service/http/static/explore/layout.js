// Places a region's words so that no two labels touch. The same view in the same frame gives the same picture.

import { shortened, textWidth } from "../drawing/canvas.js";
import { Space, polar, radians, swings } from "../drawing/space.js";
import { RELATIONS, relationName } from "../wording.js";

const ORDER = Object.keys(RELATIONS);
const LONGEST_LABEL = 26;
const NEAREST = 130;
const GAP = 6;
const STRIDE = 14;
const PATH_STEP = 190;
const HUB_DISTANCE = 500;
/** Links between neighbours, beyond which they would hide the spokes. */
const MOST_CROSS_LINKS = 60;

/** Return Cytoscape's elements. `aspect` is the frame's width over its height. */
export function layOut({ path, hubs }, aspect) {
  const layout = new Layout(Math.sqrt(Math.min(Math.max(aspect, 0.4), 2)));
  if (path) layout.addPath(path);
  layout.addHubs(hubs);
  hubs.forEach((hub) => layout.addSpokes(hub));
  hubs.flatMap(({ links }) => links).forEach((link) => layout.addCrossLink(link));
  return layout.elements;
}

class Layout {
  #space = new Space();
  #nodes = new Map();
  #edges = new Map();
  #crossLinks = 0;

  constructor(stretch) {
    this.stretch = stretch;
  }

  get elements() {
    return [...this.#nodes.values(), ...this.#edges.values()];
  }

  addPath({ lemmas, relations }) {
    lemmas.forEach((lemma, at) => {
      const [along, aside] = [at * PATH_STEP, at % 2 ? 35 : -35];
      this.#add(
        lemma,
        "landmark on-path",
        this.stretch > 1 ? { x: along, y: aside } : { x: aside, y: along / 1.6 },
      );
      if (!at) return;
      this.#link({ word: lemmas[at - 1], related: lemma, relation: relations[at - 1] }, "on-path");
      this.#space.takeLine(this.#nodes.get(lemmas[at - 1]).position, this.#nodes.get(lemma).position, 30);
    });
  }

  /** An opened word moves out along its spoke, to have room for its own neighbours. */
  addHubs(hubs) {
    const centres = [];
    for (const { lemma } of hubs) {
      if (!this.#nodes.has(lemma)) {
        const parent = hubs.find(
          (hub) => this.#nodes.has(hub.lemma) && hub.spokes.some((each) => each.lemma === lemma),
        );
        const origin = parent ? this.#nodes.get(parent.lemma).position : { x: 0, y: 0 };
        const angle = parent ? bearings(parent.spokes).get(lemma) : Math.PI / 2;
        const isApart = ({ x, y }) =>
          centres.every((other) => Math.hypot(x - other.x, y - other.y) >= HUB_DISTANCE);
        this.#add(
          lemma,
          "landmark",
          this.#freeSpot(lemma, origin, angle, this.#nodes.size ? NEAREST : 0, isApart),
        );
      }
      this.#nodes.get(lemma).classes += " hub";
      centres.push(this.#nodes.get(lemma).position);
    }
  }

  addSpokes({ lemma: centre, spokes }) {
    const origin = this.#nodes.get(centre).position;
    const angles = bearings(spokes.filter(({ lemma }) => !this.#nodes.has(lemma)));
    spokes.forEach(({ lemma, link }) => {
      if (angles.has(lemma)) {
        // Neighbours take turns on three orbits, so that their labels don't queue up along one.
        const orbit = angles.size > 14 ? [...angles.keys()].indexOf(lemma) % 3 : 0;
        const position = this.#freeSpot(lemma, origin, angles.get(lemma), NEAREST + 48 * orbit);
        this.#add(lemma, "", position).data.relation = link.relation;
      }
      this.#link(link, "spoke");
    });
  }

  addCrossLink(link) {
    if (this.#link(link, this.#crossLinks < MOST_CROSS_LINKS ? "cross" : "cross spare"))
      this.#crossLinks += 1;
  }

  #freeSpot(lemma, origin, angle, nearest, isAllowed = () => true) {
    const width = textWidth(shortened(lemma, LONGEST_LABEL), 13) + 12;
    for (let distance = nearest; ; distance += STRIDE) {
      for (const swing of swings(radians(4), radians(12))) {
        const { x, y } = polar(distance, angle + swing);
        const spot = { x: origin.x + x * this.stretch, y: origin.y + y / Math.sqrt(this.stretch) };
        if (isAllowed(spot) && this.#space.isFree({ ...spot, width: width + 2 * GAP, height: 26 }))
          return spot;
      }
    }
  }

  #add(lemma, classes, position) {
    const label = shortened(lemma, LONGEST_LABEL);
    const width = classes ? textWidth(label, 19, "serif", 700) + 28 : textWidth(label, 13) + 12;
    this.#space.take({ ...position, width, height: classes ? 50 : 26 });
    // Cytoscape reads some ids as selectors, so a lemma is never used as one.
    const node = {
      classes: `clickable ${classes}`,
      position,
      data: { id: `n${this.#nodes.size}`, lemma, label, width },
    };
    this.#nodes.set(lemma, node);
    return node;
  }

  /** Draw one link for a pair of words. Return whether it is new. */
  #link({ word, related, relation }, classes) {
    const [source, target] = [word, related].map((lemma) => this.#nodes.get(lemma)?.data.id);
    const id = [source, target].sort().join("-");
    if (!source || !target || source === target || this.#edges.has(id)) return false;
    this.#edges.set(id, { classes, data: { id, source, target, relation, label: relationName(relation) } });
    return true;
  }
}

/** Share the circle among the spokes, those of one relation side by side. */
function bearings(spokes) {
  const place = ({ link }) => ORDER.indexOf(link.relation);
  const sorted = spokes.toSorted((a, b) => place(a) - place(b));
  return new Map(sorted.map(({ lemma }, at) => [lemma, (2 * Math.PI * at) / sorted.length - radians(60)]));
}
