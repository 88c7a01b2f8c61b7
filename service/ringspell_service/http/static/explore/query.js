// The form: two words with completion, the language, and the filters.

import { get } from "../api.js";
import { byId, choiceChip, element, refill } from "../dom.js";
import { Latest } from "../latest.js";
import { graphOf } from "../scope.js";
import { RELATIONS, hueName, relationName, relationOrder } from "../wording.js";

const COMPLETION_PAUSE = 150;

export class QueryForm {
  #form = byId("query");
  #lang = byId("graph-lang");
  #sources = [];

  /** `onChange(fields)` gets the fields of the view that the user changed. */
  constructor(languages, onChange) {
    const graphs = languages.filter(({ lang }) => graphOf(lang) === lang);
    refill(
      this.#lang,
      graphs.map(({ lang, name }) => element("option", { value: lang }, name)),
    );
    this.#lang.addEventListener("change", () => {
      onChange({ lang: this.#lang.value, word: null, to: null, open: [], source: [], sources: [] });
    });
    this.#form.addEventListener("submit", (event) => {
      event.preventDefault();
      onChange({ word: byId("word").value.trim(), to: byId("goal").value.trim(), open: [] });
    });
    this.#form.addEventListener("change", ({ target: { type, name } }) => {
      if (type === "checkbox") onChange({ [name]: new FormData(this.#form).getAll(name) });
    });
    for (const input of [byId("word"), byId("goal")]) this.#complete(input);
    // Above the graph, on a narrow screen, they would push it out of sight.
    byId("filters").open = matchMedia("(width >= 72rem)").matches;
  }

  show({ word, to, lang, sources }) {
    byId("word").value = word ?? "";
    byId("goal").value = to ?? "";
    this.#lang.value = graphOf(lang);
    this.#sources = sources;
  }

  /** An attached graph's own relations join the built-in ones once they are `seen`. */
  showRelations(seen, chosen) {
    const names = [...new Set([...Object.keys(RELATIONS), ...seen, ...chosen])].sort(relationOrder);
    refill(
      byId("relations"),
      names.map((name) =>
        choiceChip("relation", name, relationName(name), chosen.includes(name), `var(--${hueName(name)})`),
      ),
    );
  }

  /** A chosen source stays listed after it is unloaded, so that it can be unticked. */
  showSources(sources, chosen) {
    const linked = sources.filter(({ kind, relations }) => relations || kind === "own");
    const names = new Set([...linked.map(({ source }) => source), ...chosen]);
    const isPrivate = (name) => linked.find(({ source }) => source === name)?.chosen === false;
    const label = (name) => [element("bdi", {}, name), isPrivate(name) && element("small", {}, "on request")];
    refill(
      byId("sources"),
      [...names].map((name) => choiceChip("source", name, label(name), chosen.includes(name))),
    );
  }

  #complete(input) {
    const latest = new Latest();
    input.addEventListener("input", () =>
      latest.run(async (signal) => {
        const prefix = input.value.trim();
        const query = { prefix, lang: this.#lang.value, sources: this.#sources, limit: 12 };
        const { lemmas = [], suggestions = [] } = prefix ? await get("search", query, signal) : {};
        refill(
          input.list,
          lemmas.map((value) => element("option", { value })),
          // The browser hides an option unless its value or its label holds what was typed.
          suggestions.map((value) => element("option", { value, label: `${value}, for “${prefix}”` })),
        );
      }, COMPLETION_PAUSE),
    );
  }
}
