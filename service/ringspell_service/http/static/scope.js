// The language and the sources that Write and Search read. Sources belong to a language, so choosing some fixes it.

import { get } from "./api.js";
import { byId, element, refill, withCommands } from "./dom.js";
import { Latest } from "./latest.js";
import { keep, recall } from "./storage.js";
import { counted } from "./wording.js";

/** A regional spelling shares its language's graph. */
export const graphOf = (lang) => lang?.replace(/^en-(US|GB)$/, "en");

/** Announces each new choice as a "change" event. */
export class Scope extends EventTarget {
  /** Null leaves each to the server: its own language or else the text's, and its usual sources. */
  lang = null;
  sources = null;
  /** The language of the last text that was checked. */
  detected;
  #languages;
  #listing = new Latest(byId("source-picker"), byId("sources-problem"));

  constructor(languages, settings, opening) {
    super();
    [this.#languages, this.detected] = [languages, opening];
    refill(
      byId("lang"),
      element(
        "option",
        { value: "" },
        settings.lang ? `${this.nameOf(settings.lang)} (default)` : "Detect language",
      ),
      languages.map(({ lang, name }) => element("option", { value: lang }, name)),
    );
    byId("lang").addEventListener("change", ({ target: { value } }) => {
      this.#choose(value || null, graphOf(value) === graphOf(this.lang) ? this.sources : null);
    });
    byId("source-picker").addEventListener(
      "beforetoggle",
      ({ newState }) => newState === "open" && this.#list(),
    );
    byId("source-list").addEventListener("change", () => {
      const ticked = [...byId("source-list").querySelectorAll(":checked:enabled")];
      this.#choose(
        this.current,
        ticked.map(({ value }) => value),
      );
    });
    byId("usual-sources").addEventListener("click", () => {
      this.#choose(this.lang, null);
      this.#list();
    });
    const kept = recall("scope");
    if (languages.some(({ lang }) => lang === kept?.lang)) this.#choose(kept.lang, kept.sources);
  }

  get current() {
    return this.lang ?? this.detected;
  }

  nameOf(lang) {
    return this.#languages.find((each) => each.lang === lang)?.name ?? lang;
  }

  /** The chosen language, if its pack has yet to be built. Its `built` is for the caller to set. */
  get unbuilt() {
    return this.#languages.find(({ lang, built }) => lang === this.lang && !built);
  }

  #choose(lang, sources) {
    Object.assign(this, { lang, sources });
    byId("lang").value = lang ?? "";
    byId("source-count").textContent = sources?.length ?? "";
    keep("scope", { lang, sources });
    this.dispatchEvent(new Event("change"));
  }

  #list() {
    this.#listing.run(async (signal) => {
      refill(byId("source-list"), element("li", { class: "hint" }, "Looking…"));
      const { sources } = await get("sources", { lang: this.current, all: true }, signal);
      const own = sources.filter(({ kind }) => kind === "own");
      // A chosen source stays listed after it is unloaded, so that it can be unticked.
      const gone = (this.sources ?? []).filter((name) => !sources.some(({ source }) => source === name));
      refill(
        byId("source-list"),
        row(this.nameOf(graphOf(this.current)), "always read", { checked: "", disabled: "" }),
        own.map(({ source, lexemes, chosen, private: isPrivate }) =>
          row(source, counted(lexemes, "word") + (isPrivate ? " · private" : ""), {
            checked: (this.sources?.includes(source) ?? chosen) ? "" : null,
          }),
        ),
        gone.map((name) => row(name, "no longer there", { checked: "" })),
        !own.length &&
          element("li", { class: "hint" }, withCommands("Add your own terms with `ringspell load`.")),
      );
    });
  }
}

function row(value, note, attributes) {
  const box = element("input", { type: "checkbox", value, ...attributes });
  return element("li", {}, element("label", {}, box, element("bdi", {}, value), element("small", {}, note)));
}
