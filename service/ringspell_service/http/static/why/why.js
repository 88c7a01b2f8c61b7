// Why: fetches one finding's explanation, and shows it as a picture, a sentence, candidates and a score.

import { queryOf } from "../api.js";
import { byId, element, refill } from "../dom.js";
import { Latest } from "../latest.js";
import { percent, ringName } from "../wording.js";
import { explanationOf } from "./explanation.js";
import { neighboursOf } from "./neighbours.js";
import { partsTable } from "./parts.js";
import { Picture } from "./picture.js";
import { storyOf } from "./story.js";

export class Why {
  #latest = new Latest(byId("why"), byId("why-problem"));
  #madePicture = null;
  #shown = null;
  #onApply;

  /** `onApply(finding, text)` is to put a candidate in the place of a finding. */
  constructor(onApply) {
    this.#onApply = onApply;
  }

  /** Cytoscape wakes for every frame once it runs, which a writer who never asks why should not pay for. */
  get #picture() {
    return (this.#madePicture ??= new Picture((rank) => this.#pick(rank)));
  }

  /** `options` are the language, markup, sources and tuning under which `finding` was found in `text`. */
  explain(text, finding, options) {
    this.outdate();
    return this.#latest.run(async (signal) => {
      const explanation = await explanationOf(text, finding, options, signal);
      if (!explanation) return this.clear("This word is no longer in doubt.");
      byId("why-actions").inert = false;
      const radius = options.max_distance;
      const key = JSON.stringify([
        explanation.lang,
        explanation.context,
        explanation.ring_sizes,
        options.sources,
      ]);
      const known = this.#shown?.key === key ? this.#shown.neighbours : null;
      this.#shown = { finding, explanation, radius, key, sources: options.sources, neighbours: known };
      this.#picture.show(this.#shown);
      this.#pick(0);
      if (known) return;
      this.#shown.neighbours = await neighboursOf(explanation, options.sources, signal);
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
    const view = queryOf({ word: path[0], to: path.at(-1), lang, sources: this.#shown.sources });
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
