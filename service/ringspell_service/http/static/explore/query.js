// The form: two words with completion, the language, and the filters.

import { get } from "../api.js";
import { byId, element, refill } from "../dom.js";
import { Latest } from "../latest.js";
import { RELATIONS } from "../wording.js";

const COMPLETION_PAUSE = 150;

export class QueryForm {
  #form = byId("query");
  #lang = byId("graph-lang");

  /** `onChange(fields)` gets the fields of the view that the user changed. */
  constructor(languages, onChange) {
    // A regional spelling shares its language's graph.
    const graphs = languages.filter(({ lang }) => !/^en-(US|GB)$/.test(lang));
    refill(
      this.#lang,
      graphs.map(({ lang, name }) => element("option", { value: lang }, name)),
    );
    this.#lang.addEventListener("change", () => {
      onChange({ lang: this.#lang.value, word: null, to: null, open: [], source: [] });
    });
    this.#form.addEventListener("submit", (event) => {
      event.preventDefault();
      onChange({ word: byId("word").value.trim(), to: byId("goal").value.trim(), open: [] });
    });
    this.#form.addEventListener("change", ({ target: { type, name } }) => {
      if (type === "checkbox") onChange({ [name]: new FormData(this.#form).getAll(name) });
    });
    for (const input of [byId("word"), byId("goal")]) this.#complete(input);
  }

  show({ word, to, lang, relation }) {
    byId("word").value = word ?? "";
    byId("goal").value = to ?? "";
    this.#lang.value = lang.replace(/^en-(US|GB)$/, "en");
    refill(
      byId("relations"),
      Object.entries(RELATIONS).map(([name, label]) =>
        chip("relation", name, label, relation, `var(--${name.toLowerCase()})`),
      ),
    );
  }

  /** A chosen source stays listed after it is unloaded, so that it can be unticked. */
  showSources(sources, chosen) {
    const names = new Set([
      ...sources.filter(({ relations }) => relations).map(({ source }) => source),
      ...chosen,
    ]);
    refill(
      byId("sources"),
      [...names].map((name) => chip("source", name, name, chosen, null)),
    );
  }

  #complete(input) {
    const latest = new Latest();
    input.addEventListener("input", () =>
      latest.run(async (signal) => {
        const query = { prefix: input.value.trim(), lang: this.#lang.value, limit: 12 };
        const { lemmas } = query.prefix ? await get("search", query, signal) : { lemmas: [] };
        refill(
          input.list,
          lemmas.map((value) => element("option", { value })),
        );
      }, COMPLETION_PAUSE),
    );
  }
}

function chip(name, value, label, chosen, hue) {
  const box = {
    type: "checkbox",
    name,
    value,
    "data-key": value,
    checked: chosen.includes(value) ? "" : null,
  };
  return element("label", { "--hue": hue }, element("input", box), label);
}
