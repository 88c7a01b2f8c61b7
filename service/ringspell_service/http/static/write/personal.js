// The personal words of the text's language: added from the menu, listed and removed under the findings.

import { get, send } from "../api.js";
import { byId, element, refill, removableChip, withCommands } from "../dom.js";
import { Latest } from "../latest.js";

const LISTED = 500;

export class PersonalWords {
  #details = byId("personal");
  #latest = new Latest(this.#details, byId("personal-problem"));
  #language;
  #mayWrite;
  #onChange;

  constructor(language, mayWrite, onChange) {
    this.#mayWrite = mayWrite;
    this.#language = language;
    this.#onChange = onChange;
    this.#details.addEventListener("toggle", () => {
      if (this.#details.open) this.#latest.run((signal) => this.#list(signal));
    });
  }

  add(word) {
    this.#change("POST", word);
  }

  #change(method, word) {
    const lang = this.#language();
    this.#latest.run(async (signal) => {
      // No signal: a later change must not cancel this one.
      const { words: changed } = await send(method, "words", { words: [word], lang });
      // The list also holds the words that were added for every language.
      if (method === "DELETE" && !changed.length) await send(method, "words", { words: [word] });
      this.#onChange();
      await this.#list(signal);
    });
  }

  async #list(signal) {
    const { words } = await get("words", { lang: this.#language() }, signal);
    const chip = (word, at) =>
      this.#mayWrite
        ? removableChip(element("bdi", {}, word), { "aria-label": `Remove ${word}`, "data-key": at }, () =>
            this.#change("DELETE", word),
          )
        : element("li", {}, element("bdi", {}, word));
    const chips = words.slice(0, LISTED).map(chip);
    const note =
      words.length > LISTED ? "`ringspell words list` shows the rest." : !words.length && "None yet.";
    refill(byId("personal-words"), chips, note && element("li", { class: "hint" }, withCommands(note)));
  }
}
