// Where each word of the picture goes, in pixels from its centre. The result is Cytoscape's elements.

import { shortened, textWidth } from "../drawing/canvas.js";
import { Space, polar, radians, swings } from "../drawing/space.js";
import { percent, relationName } from "../wording.js";
import { reserveCaptions } from "./bands.js";

// Degrees clockwise from three o'clock, by rank. They leave the top to the captions.
const BEARINGS = [-24, 152, 205, 38, 100];
// A path turns by this much at each link, which makes the link long enough for its label.
const TURN = 27;
// How far out in its band a word sits, if not halfway: ring 1 leaves room for the link's label, and the
// lexicon for the word's.
const DEPTHS = new Map([
  [1, 0.66],
  [null, 0.38],
]);
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
const PIXELS_PER_NAMED_NEIGHBOUR = 5600;
const PIXELS_PER_NEIGHBOUR = 520;
const LONGEST_LABEL = 18;

export class Layout {
  elements = [];
  #space = new Space();
  #placed = new Map();

  /** `scale` shrinks the type on a small screen. */
  constructor(bands, scale) {
    this.bands = bands;
    this.scale = scale;
    reserveCaptions(bands, this.#space);
  }

  /** Stack the context words in the centre, each path's first word towards the side where the path goes. */
  addContext(context, reasons) {
    const starts = reasons.map(({ path }) => path[0]).filter(Boolean);
    const [size, pitch] = [13.5 * this.scale, 26 * this.scale];
    const room = Math.floor((1.8 * this.bands[0].outer) / pitch);
    const words = [...new Set([...starts, ...context])];
    const shown = words.length > room ? words.slice(0, room - 1) : words;
    const height = (word) =>
      starts.includes(word) ? Math.sin(bearing(reasons.findIndex((each) => each.path[0] === word))) : 0;
    const rows = shown.toSorted((a, b) => height(a) - height(b)).map((word) => ({ word, label: word }));
    if (shown.length < words.length) rows.push({ label: `+${words.length - shown.length} more` });
    if (!rows.length) rows.push({ label: "no context" });
    rows.forEach(({ word, label: whole }, row) => {
      const label = shortened(whole, LONGEST_LABEL);
      const box = { x: 0, y: (row - (rows.length - 1) / 2) * pitch, height: pitch - 4 };
      box.width = textWidth(label, size, "sans", 600) + 18 * this.scale;
      this.#space.take(box);
      const node = this.#node(word ? "context" : "remark", box, {
        label,
        size,
        width: box.width,
        height: box.height,
      });
      if (word) this.#placed.set(`0 ${word}`, node);
    });
  }

  /** Put a candidate in its ring, with the path that leads to it. `ranks` says whose paths an element is on. */
  addCandidate({ text, score, ring, path, relations }, rank) {
    const turn = radians(TURN) * (Math.cos(bearing(rank)) > 0 ? 1 : -1);
    let previous = this.#placed.get(`0 ${path[0]}`);
    previous?.data.ranks.push(rank);
    if (ring === 0) return;
    const join = (node, relation) => {
      if (previous && relation) this.#link(previous, node, relation, rank);
      node.data.ranks.push(rank);
      previous = node;
    };
    let angle = bearing(rank);
    path.slice(1, -1).forEach((lemma, at) => {
      const key = `${at + 1} ${lemma}`;
      if (!this.#placed.has(key)) this.#placed.set(key, this.#step(lemma, at + 1, angle));
      join(this.#placed.get(key), relations[at]);
      angle = Math.atan2(previous.position.y, previous.position.x) + turn;
    });
    // The first stands out, but a long word at that size would crowd its ring.
    const size = rank ? 15 : Math.max(16, Math.min(25, 33 - 1.4 * text.length));
    const candidate = this.#candidate(text, ring, angle, size, 8 + 17 * Math.sqrt(score));
    candidate.data.rank = rank;
    join(candidate, relations.at(-1));
    if (!rank) this.#note(candidate, percent(score));
  }

  /** Strew a ring with its real words. As many as read well are named, and the others are dots. */
  addNeighbours(ring, lemmas) {
    const band = this.#band(ring);
    if (!band) return;
    const area = Math.PI * (band.outer ** 2 - band.inner ** 2);
    const size = 11.5 * Math.max(this.scale, 0.9);
    let [names, attempt] = [area / PIXELS_PER_NAMED_NEIGHBOUR, 0];
    const spot = (width, height) => {
      for (const last = attempt + 60; attempt < last;) {
        attempt += 1;
        const depth = (attempt * Math.SQRT2) % 1;
        const box = {
          ...polar(band.inner + depth * (band.outer - band.inner), attempt * GOLDEN_ANGLE),
          width,
          height,
        };
        if (within(box, band) && this.#space.isFree(box)) return box;
      }
      return null;
    };
    for (const lemma of lemmas.slice(0, area / PIXELS_PER_NEIGHBOUR)) {
      const fits = names >= 1 && lemma.length > 2 && lemma.length <= 12;
      const named = fits && spot(textWidth(lemma, size) + 10, size + 8);
      const box = named || spot(13, 13);
      if (!box) continue;
      this.#space.take(named ? { ...box, width: box.width + 8, height: box.height + 6 } : box);
      this.#node(named ? "neighbour named" : "neighbour dot", box, {
        label: lemma,
        size,
        dot: 2 + (attempt % 3) * 0.7,
      });
      if (named) names -= 1;
    }
  }

  #band(ring) {
    return this.bands.find((band) => band.ring === ring);
  }

  /** A word that a path passes through. */
  #step(lemma, ring, angle) {
    const [label, size] = [shortened(lemma, LONGEST_LABEL), 12 * this.scale];
    const pill = { width: textWidth(label, size) + 14, height: size + 8 };
    const at = this.#claim(ring, angle, (point) => ({
      ...point,
      width: pill.width + 8,
      height: pill.height + 8,
    }));
    return this.#node("step", at, { label, size, ...pill });
  }

  /** A dot, with its label on the side away from the centre. */
  #candidate(text, ring, angle, fullSize, fullDot) {
    const [label, size, dot] = [shortened(text, LONGEST_LABEL), fullSize * this.scale, fullDot * this.scale];
    const [width, height] = [Math.max(textWidth(label, size, "serif", 700) + 10, dot + 16), dot + size + 16];
    const at = this.#claim(ring, angle, ({ x, y }) => ({
      x,
      y: y + (Math.sign(y) * (size + 4)) / 2,
      width,
      height,
    }));
    return this.#node(`candidate clickable ${at.y < 0 ? "above" : "below"}`, at, { label, size, dot });
  }

  /** Return the point of a band that is nearest to `angle` and has room for `boxAround(point)`. */
  #claim(ring, angle, boxAround) {
    const { inner, outer } = this.#band(ring);
    const radius = inner + (outer - inner) * (DEPTHS.get(ring) ?? 0.5);
    const points = [...swings(radians(5), Math.PI)].map((swing) => polar(radius, angle + swing));
    const edge = this.bands.at(-1).outer + 6;
    const fits = (box) =>
      Math.abs(box.x) + box.width / 2 <= edge &&
      Math.abs(box.y) + box.height / 2 <= edge + 6 &&
      this.#space.isFree(box);
    const point = points.find((each) => fits(boxAround(each))) ?? points[0];
    this.#space.take(boxAround(point));
    return point;
  }

  #note({ position, data }, label) {
    const size = 12 * this.scale;
    const box = {
      x: position.x,
      y: position.y + (position.y < 0 ? 1 : -1) * (data.dot / 2 + 17),
      width: 36,
      height: 16,
    };
    this.#space.take(box);
    this.#node("remark", box, { label, size });
  }

  #link(from, to, relation, rank) {
    const id = `${from.data.id}-${to.data.id}`;
    let edge = this.elements.find(({ data }) => data.id === id);
    if (!edge) {
      const size = 11 * Math.max(this.scale, 0.9);
      edge = {
        data: {
          id,
          source: from.data.id,
          target: to.data.id,
          label: relationName(relation),
          size,
          ranks: [],
        },
      };
      this.elements.push(edge);
      this.#space.takeLine(from.position, to.position, 26 * this.scale);
    }
    edge.data.ranks.push(rank);
  }

  #node(classes, { x, y }, data) {
    const node = {
      classes,
      position: { x, y },
      data: { id: `n${this.elements.length}`, ranks: [], ...data },
    };
    this.elements.push(node);
    return node;
  }
}

const bearing = (rank) => radians(BEARINGS[rank % BEARINGS.length]);

function within({ x, y, width, height }, { inner, outer }) {
  const [across, up] = [Math.abs(x), Math.abs(y)];
  const nearest = Math.hypot(Math.max(across - width / 2, 0), Math.max(up - height / 2, 0));
  return nearest >= inner && Math.hypot(across + width / 2, up + height / 2) <= outer;
}
