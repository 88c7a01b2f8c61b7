// The words that the writer chose to leave: at one place, or everywhere in this text. The server never learns of them.

import { byId, element, refill, removableChip } from "../dom.js";

export const folded = (word) => word.normalize().toLowerCase();

export class Ignored {
  /** Each is a `word`, with its place as `from` if it is ignored only there. */
  entries = [];
  #onChange;

  constructor(onChange) {
    this.#onChange = onChange;
  }

  once({ word, from }) {
    this.#change([...this.entries, { word, from }]);
  }

  everywhere({ word }) {
    this.#change([...this.entries.filter((each) => folded(each.word) !== folded(word)), { word }]);
  }

  /** Return the findings that are not ignored. */
  sift(findings) {
    const keys = new Set(this.entries.map(({ word, from }) => `${from ?? ""} ${folded(word)}`));
    return findings.filter(
      ({ word, from }) => !keys.has(` ${folded(word)}`) && !keys.has(`${from} ${folded(word)}`),
    );
  }

  /** Move each place along with its word, as `before` becomes `after` by `edit`. */
  follow(edit, before, after) {
    const moved = (entry) => {
      if (entry.from === undefined) return [entry];
      const from = placeAfter(entry, edit, before, after);
      return from === undefined ? [] : [{ ...entry, from }];
    };
    if (this.entries.length) this.show(this.entries.flatMap(moved));
  }

  show(entries) {
    this.entries = entries;
    byId("ignored").hidden = !entries.length;
    byId("ignored-count").textContent = entries.length;
    refill(
      byId("ignored-words"),
      entries.map(({ word, from }, at) =>
        removableChip(
          [element("bdi", {}, word), from !== undefined && element("small", {}, "once")],
          { "aria-label": `Stop ignoring ${word}`, "data-key": at },
          () => this.#change(this.entries.toSpliced(at, 1)),
        ),
      ),
    );
  }

  #change(entries) {
    this.show(entries);
    this.#onChange();
  }
}

function placeAfter({ word, from }, edit, before, after) {
  if (from + word.length <= edit.from) return from;
  if (from >= edit.to) return from + after.length - before.length;
  // "Replace all" and its undo are one long edit. If it left every such word alone, the third is still the third.
  const [old, now] = [before, after].map((text) => placesOf(word, text));
  return old.length === now.length ? now[old.indexOf(from)] : undefined;
}

function placesOf(word, text) {
  const places = [];
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) places.push(at);
  return places;
}
