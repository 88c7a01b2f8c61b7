// The suggestions for one finding, under its word.

import { byId, element, refill } from "../dom.js";
import { KINDS, percent, ringName } from "../wording.js";

const EDGE = 8;

export class Menu {
  #menu = byId("menu");
  #actions;
  #pageWidth;

  /** `actions` are `apply(finding, text)`, `learn(finding)`, `explain(finding)` and `leave()`. */
  constructor(actions) {
    this.#actions = actions;
    document.addEventListener("pointerdown", ({ target }) => this.#menu.contains(target) || this.close());
    document.addEventListener("focusin", ({ target }) => this.#menu.contains(target) || this.close());
    document.addEventListener("keydown", (event) => this.#menu.hidden || this.#steer(event));
    // Another width moves the word. Another height is only a phone's keyboard opening.
    window.addEventListener("resize", () => innerWidth === this.#pageWidth || this.close());
  }

  /** A click leaves the focus in the text, so that the user can also mend the word by typing. */
  open(finding, wordBox, { byKeyboard }) {
    const { apply, learn, explain } = this.#actions;
    const suggestions = finding.suggestions.map(({ text, score, ring }) =>
      this.#item("suggestion", () => apply(finding, text), [
        element("bdi", {}, text),
        element("small", {}, `${ringName(ring)} · ${percent(score)}`),
      ]),
    );
    refill(
      this.#menu,
      element("p", {}, KINDS[finding.kind], !suggestions.length && ". No suggestion."),
      suggestions,
      element("hr"),
      this.#item("command", () => explain(finding), "Why?"),
      finding.kind === "nonword" && this.#item("command", () => learn(finding), "Add to personal words"),
    );
    this.#menu.hidden = false;
    this.#pageWidth = innerWidth;
    this.#moveUnder(wordBox);
    if (byKeyboard) this.#items[0].focus();
  }

  close() {
    this.#menu.hidden = true;
  }

  get #items() {
    return [...this.#menu.querySelectorAll("button")];
  }

  #item(kind, action, content) {
    const onclick = () => {
      this.close();
      action();
    };
    return element(
      "button",
      { type: "button", role: "menuitem", tabindex: -1, class: kind, onclick },
      content,
    );
  }

  #moveUnder(wordBox) {
    const menu = this.#menu;
    const origin = menu.offsetParent.getBoundingClientRect();
    const left = Math.min(
      wordBox.left - EDGE,
      document.documentElement.clientWidth - menu.offsetWidth - EDGE,
    );
    menu.style.left = `${Math.max(left, EDGE) - origin.left}px`;
    menu.style.top = `${wordBox.bottom + EDGE - origin.top}px`;
  }

  #steer(event) {
    const items = this.#items;
    const at = items.indexOf(document.activeElement);
    if (event.key === "Escape") {
      this.close();
      this.#actions.leave();
    } else if (event.key === "ArrowDown" || (event.key === "ArrowUp" && at >= 0)) {
      event.preventDefault();
      items.at((at + (event.key === "ArrowDown" ? 1 : -1)) % items.length).focus();
    } else if (at < 0 && event.key.startsWith("Arrow")) {
      this.close();
    }
  }
}
