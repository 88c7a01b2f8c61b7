// Search: what `suggest` makes of a query, as a shop's or a catalogue's search box would show it.

import { queryOf, send } from "../api.js";
import { byId, element, refill } from "../dom.js";
import { Latest } from "../latest.js";
import { percent, ringName } from "../wording.js";

const TYPING_PAUSE = 150;

export class Search {
  #latest = new Latest(byId("results"), byId("search-problem"));
  #box = byId("search-box");
  #scope;

  constructor(scope) {
    this.#scope = scope;
    scope.addEventListener("change", () => byId("search").hidden || this.#ask(0));
    this.#box.addEventListener("input", () => this.#ask(TYPING_PAUSE));
    byId("search-form").addEventListener("submit", (event) => {
      event.preventDefault();
      this.#ask(0);
    });
    byId("search").addEventListener("keydown", (event) => this.#steer(event));
  }

  show() {
    this.#ask(0);
  }

  #ask(pause) {
    const [query, { current: lang, sources }] = [this.#box.value, this.#scope];
    const names = sources
      ? [this.#scope.nameOf(lang), ...sources].join(" · ")
      : `${this.#scope.nameOf(lang)} and the usual sources`;
    byId("search-scope").textContent = `Reads ${names}.`;
    this.#latest.run(async (signal) => {
      const isBlank = !query.trim();
      const { suggestions } = isBlank
        ? { suggestions: [] }
        : await send("POST", "suggest", { query, lang, sources }, signal).catch((error) => {
            if (!signal.aborted) this.#list([], "");
            throw error;
          });
      const verdict = !suggestions.length
        ? "No suggestion."
        : suggestions[0].text === query
          ? "That looks right."
          : "Did you mean";
      this.#list(
        suggestions.map((each) => this.#row(each, query, { lang, sources })),
        isBlank ? "" : verdict,
      );
    }, pause);
  }

  #list(rows, verdict) {
    byId("search-verdict").textContent = verdict;
    refill(byId("results"), rows);
  }

  #row({ text, score, terms }, query, reading) {
    const onclick = () => {
      this.#box.value = text;
      this.#box.focus();
      this.#ask(0);
    };
    return element(
      "li",
      {},
      element(
        "button",
        { type: "button", "--share": score, "data-key": text, onclick },
        element("bdi", {}, text),
        element("span", {}, percent(score)),
      ),
      element(
        "ul",
        { class: "terms" },
        terms.map((term) => termRow(term, [...query], reading)),
      ),
    );
  }

  /** The arrows go from the box down the suggestions, and back. */
  #steer(event) {
    const stops = [this.#box, ...byId("results").querySelectorAll("button")];
    const [at, by] = [stops.indexOf(event.target), { ArrowDown: 1, ArrowUp: -1 }[event.key]];
    if (at < 0 || !by) return;
    event.preventDefault();
    stops[at + by]?.focus();
  }
}

function termRow({ term, start, end, source, ring }, letters, reading) {
  const typed = letters.slice(start, end).join("");
  return element(
    "li",
    {},
    typed.toLowerCase() !== term.toLowerCase() && [element("bdi", { class: "typed" }, typed), " → "],
    element(
      "a",
      { href: `#explore?${queryOf({ word: term, ...reading })}`, title: "Explore" },
      element("bdi", {}, term),
    ),
    element("small", {}, [source, ring ? ringName(ring) : null].filter(Boolean).join(" · ")),
  );
}
