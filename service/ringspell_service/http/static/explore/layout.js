// Places a region's words so that no two labels touch. The same view in the same frame gives the same picture.

import { shortened, textWidth } from "../drawing/canvas.js";
import { Space, polar, radians, swings } from "../drawing/space.js";
import { hueName, relationName, relationOrder } from "../wording.js";

const LONGEST_LABEL = 26;
const NEAREST = 130;
/** A sense stands between its word and its own neighbours, as a few lines of its definition. */
const SENSE = { distance: 135, beyond: 80, width: 124, height: 54, letters: 44, leastShare: 0.2 };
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
    // The words of a path are in place already, and a hub keeps clear of them too.
    const centres = [...this.#nodes.values()].map(({ position }) => position);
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
          this.#freeSpot(labelBox(lemma), origin, angle, this.#nodes.size ? NEAREST : 0, isApart),
        );
      }
      this.#nodes.get(lemma).classes += " hub";
      centres.push(this.#nodes.get(lemma).position);
    }
  }

  addSpokes({ lemma: centre, spokes }) {
    const hub = this.#nodes.get(centre);
    const fresh = spokes.filter(({ lemma }) => !this.#nodes.has(lemma));
    const angles = bearings(fresh);
    const senses = new Map();
    for (const [sense, members] of Map.groupBy(fresh, (each) => each.sense)) {
      const middle = members.reduce((sum, { lemma }) => sum + angles.get(lemma), 0) / members.length;
      if (sense) senses.set(sense, this.#addSense(sense, hub, middle));
    }
    const nearest = senses.size ? SENSE.distance + SENSE.beyond : NEAREST;
    for (const { lemma, link, sense } of spokes) {
      if (angles.has(lemma)) {
        // Neighbours take turns on three orbits, so that their labels don't queue up along one.
        const orbit = angles.size > 14 ? [...angles.keys()].indexOf(lemma) % 3 : 0;
        const distance = nearest + (senses.size ? 30 : 48) * orbit;
        const position = this.#freeSpot(labelBox(lemma), hub.position, angles.get(lemma), distance);
        this.#add(lemma, "", position).data.hue = hueName(link.relation);
      }
      this.#link(link, "spoke", senses.has(sense) && { from: hub, to: senses.get(sense) });
    }
  }

  #addSense(sense, hub, angle) {
    const { number, partOfSpeech, definition } = sense;
    const label = `${number}. ${gloss(definition ?? partOfSpeech ?? "")}`;
    const box = { width: SENSE.width, height: SENSE.height };
    const position = this.#freeSpot(box, hub.position, angle, SENSE.distance);
    this.#space.take({ ...position, ...box });
    const node = {
      classes: "sense",
      position,
      data: { id: `n${this.#nodes.size}`, label, width: SENSE.width },
    };
    this.#nodes.set(sense, node);
    this.#edges.set(node, { classes: "stem", data: { source: hub.data.id, target: node.data.id } });
    return node;
  }

  addCrossLink(link) {
    if (this.#link(link, this.#crossLinks < MOST_CROSS_LINKS ? "cross" : "cross spare"))
      this.#crossLinks += 1;
  }

  #freeSpot(box, origin, angle, nearest, isAllowed = () => true) {
    for (let distance = nearest; ; distance += STRIDE) {
      for (const swing of swings(radians(4), radians(12))) {
        const { x, y } = polar(distance, angle + swing);
        const spot = { x: origin.x + x * this.stretch, y: origin.y + y / Math.sqrt(this.stretch) };
        if (isAllowed(spot) && this.#space.isFree({ ...spot, ...box })) return spot;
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

  /** Draw one link for a pair of words, and return whether it is new. `detour` moves its end from a hub to a sense. */
  #link({ word, related, relation }, classes, detour = null) {
    const ends = [word, related].map((lemma) => this.#nodes.get(lemma));
    const id = ends
      .map((node) => node?.data.id)
      .sort()
      .join("-");
    if (ends.includes(undefined) || word === related || this.#edges.has(id)) return false;
    const [source, target] = ends.map((node) => (node === detour?.from ? detour.to : node).data.id);
    const data = { id, source, target, relation, hue: hueName(relation), label: relationName(relation) };
    this.#edges.set(id, { classes, data });
    return true;
  }
}

const labelBox = (lemma) => ({
  width: textWidth(shortened(lemma, LONGEST_LABEL), 13) + 12 + 2 * GAP,
  height: 26,
});

/** Share the circle among the spokes: those of one sense side by side, and among them those of one relation. */
function bearings(spokes) {
  const place = ({ sense }) => sense?.number ?? Infinity;
  const sorted = spokes.toSorted(
    (a, b) => place(a) - place(b) || relationOrder(a.link.relation, b.link.relation),
  );
  const groups = [...Map.groupBy(sorted, ({ sense }) => sense)];
  const widthOf = ([sense, { length }]) =>
    sense ? Math.max(length + 1, sorted.length * SENSE.leastShare) : length;
  const step = (2 * Math.PI) / groups.reduce((sum, group) => sum + widthOf(group), 0);
  const angles = new Map();
  let start = -radians(75);
  for (const group of groups) {
    const [members, width] = [group[1], widthOf(group)];
    const margin = (width - members.length + 1) / 2;
    members.forEach(({ lemma }, at) => angles.set(lemma, start + (margin + at) * step));
    start += width * step;
  }
  return angles;
}

/** The start of a definition, in whole words. */
function gloss(definition) {
  const cut = shortened(definition, SENSE.letters);
  return cut === definition ? cut : cut.replace(/[\s,;:(]+\S*…$/, "…");
}
