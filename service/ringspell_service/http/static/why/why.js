// Why: fetches one finding's explanation, and shows it as a picture, a sentence, candidates and a score.

import { queryOf, send } from "../api.js";
import { byId, element, refill } from "../dom.js";
import { Latest } from "../latest.js";
import { percent, ringName } from "../wording.js";
import { located } from "../write/offsets.js";
import { neighboursOf } from "./neighbours.js";
import { partsTable } from "./parts.js";
import { Picture } from "./picture.js";
import { storyOf } from "./story.js";

/** Characters on each side of a finding that are sent with it. Context never reaches farther. */
const SURROUNDINGS = 600;

export class Why {
  #latest = new Latest(byId("why"), byId("why-problem"));
  #picture = new Picture((rank) => this.#pick(rank));
  #shown = null;
  #onApply;

  /** `onApply(finding, text)` is to put a candidate in the place of a finding. */
  constructor(onApply) {
    this.#onApply = onApply;
  }

  /** `options` are the language and tuning under which `finding` was found in `text`. */
  explain(text, finding, options) {
    this.outdate();
    const { excerpt, offset } = surroundings(text, finding);
    return this.#latest.run(async (signal) => {
      const { explanations } = await send("POST", "explain", { text: excerpt, ...options }, signal);
      const places = located(
        explanations.map((each) => each.finding),
        excerpt,
      );
      const explanation = explanations[places.findIndex(({ from }) => from + offset === finding.from)];
      if (!explanation) return this.clear("This word is no longer in doubt.");
      byId("why-actions").inert = false;
      const radius = options.max_distance;
      const key = JSON.stringify([explanation.lang, explanation.context, explanation.ring_sizes]);
      const known = this.#shown?.key === key ? this.#shown.neighbours : null;
      this.#shown = { finding, explanation, radius, key, neighbours: known };
      this.#picture.show(this.#shown);
      this.#pick(0);
      if (known) return;
      this.#shown.neighbours = await neighboursOf(explanation, signal);
      this.#picture.show(this.#shown);
    });
  }

  /** The text has moved on. The picture stays until the next one, but must not write into the text. */
  outdate() {
    this.#latest.cancel();
    byId("why-actions").inert = true;
  }

  clear(note) {
    this.#latest.cancel();
    this.#shown = null;
    this.#picture.show(null);
    for (const id of ["verdict", "rivals", "parts", "why-actions"]) refill(byId(id));
    refill(byId("story"), note);
  }

  #pick(rank) {
    const { explanation, radius } = this.#shown;
    const { finding, reasons, lang } = explanation;
    const reason = reasons[rank];
    this.#picture.light(rank);
    refill(
      byId("verdict"),
      element("bdi", { class: `typed ${finding.kind}` }, finding.word),
      reason && [element("span", { class: "arrow" }, " → "), element("bdi", { class: "meant" }, reason.text)],
    );
    refill(byId("story"), storyOf(explanation, reason, radius));
    refill(
      byId("rivals"),
      reasons.map((each, at) => this.#rival(each, at, at === rank)),
    );
    refill(byId("parts"), reason && partsTable(reason, reasons[rank ? 0 : 1]));
    refill(byId("why-actions"), reason && this.#actions(reason, lang));
  }

  #rival({ text, score, ring }, rank, picked) {
    const button = element(
      "button",
      {
        type: "button",
        "data-key": rank,
        "aria-pressed": picked,
        "--share": score,
        onclick: () => this.#pick(rank),
      },
      element("bdi", {}, text),
      element("small", {}, ringName(ring)),
      element("span", {}, percent(score)),
    );
    return element("li", {}, button);
  }

  #actions({ text, path }, lang) {
    const view = queryOf({ word: path[0], to: path.at(-1), lang });
    return [
      element(
        "button",
        { type: "button", class: "primary", onclick: () => this.#onApply(this.#shown.finding, text) },
        `Use “${text}”`,
      ),
      path.length > 1 && element("a", { href: `#explore?${view}` }, "Explore this path"),
    ];
  }
}

/** Cut at white space, so that no word and no surrogate pair is halved. */
function surroundings(text, { from, to }) {
  const start = Math.max(from - SURROUNDINGS, 0);
  const offset = start && start + text.slice(start, from).search(/\s|$/);
  const after = text.slice(to, to + SURROUNDINGS);
  const end = to + (after.length < SURROUNDINGS ? after.length : after.search(/\s\S*$|$/));
  return { excerpt: text.slice(offset, end), offset };
}
