// The suggestions for one finding, and what else can be done with it, beside its word.

import { byId, element, refill } from "../dom.js";
import { KINDS, figure, percent, ringName } from "../wording.js";

const EDGE = 8;

export class Menu {
  #menu = byId("menu");
  #actions;
  #finding;
  #pageWidth;

  /**
   * `actions` take the finding. `apply` and `applyEverywhere` also take the new text; the others are `ignoreOnce`,
   * `ignoreEverywhere`, `explain`, `leave`, and `learn` if the user may add words.
   */
  constructor(actions) {
    this.#actions = actions;
    document.addEventListener("pointerdown", ({ target }) => this.#menu.contains(target) || this.close());
    document.addEventListener("focusin", ({ target }) => this.#menu.contains(target) || this.close());
    document.addEventListener("keydown", (event) => this.#menu.hidden || this.#steer(event));
    byId("text").addEventListener("wheel", () => this.close(), { passive: true });
    // Another width moves the word. Another height is only a phone's keyboard opening.
    window.addEventListener("resize", () => innerWidth === this.#pageWidth || this.close());
  }

  /** `twins` counts the findings of this word. A click leaves the focus in the text, so typing can mend it too. */
  open(finding, twins, wordBox, { byKeyboard }) {
    const { ignoreOnce, ignoreEverywhere, learn, explain } = this.#actions;
    const command = (action, label) => this.#row(this.#item({}, () => action(finding), label));
    this.#finding = finding;
    refill(
      this.#menu,
      element("p", {}, KINDS[finding.kind], !finding.suggestions.length && ". No suggestion."),
      finding.suggestions.map((suggestion) => this.#suggestion(suggestion, twins)),
      element("hr"),
      command(ignoreOnce, "Ignore once"),
      command(ignoreEverywhere, "Ignore everywhere"),
      learn && finding.kind === "nonword" && command(learn, "Add to personal words"),
      command(explain, "Why?"),
    );
    this.#menu.hidden = false;
    this.#pageWidth = innerWidth;
    this.#moveTo(wordBox);
    if (byKeyboard) this.#menu.querySelector("button").focus();
  }

  close() {
    this.#menu.hidden = true;
  }

  #suggestion({ text, score, ring }, twins) {
    const [finding, { apply, applyEverywhere }] = [this.#finding, this.#actions];
    const label = `Replace all ${figure(twins)} with ${text}`;
    return this.#row(
      this.#item({ class: "suggestion" }, () => apply(finding, text), [
        element("bdi", {}, text),
        element("small", {}, ring !== null && `${ringName(ring)} · `, percent(score)),
      ]),
      twins > 1 &&
        this.#item(
          { class: "all", "aria-label": label, title: label },
          () => applyEverywhere(finding, text),
          "Replace all",
        ),
    );
  }

  #row(...items) {
    return element("div", { role: "none" }, items);
  }

  #item(attributes, action, content) {
    const onclick = () => {
      this.close();
      action();
    };
    return element(
      "button",
      { type: "button", role: "menuitem", tabindex: -1, ...attributes, onclick },
      content,
    );
  }

  /** Under the word if it fits on the screen, or else above it if it fits there. */
  #moveTo(wordBox) {
    const menu = this.#menu;
    const origin = menu.offsetParent.getBoundingClientRect();
    const left = Math.min(
      wordBox.left - EDGE,
      document.documentElement.clientWidth - menu.offsetWidth - EDGE,
    );
    const [under, above] = [wordBox.bottom + EDGE, wordBox.top - EDGE - menu.offsetHeight];
    const top = under + menu.offsetHeight > innerHeight && above >= 0 ? above : under;
    menu.style.left = `${Math.max(left, EDGE) - origin.left}px`;
    menu.style.top = `${top - origin.top}px`;
    menu.scrollIntoView({ block: "nearest" });
  }

  #steer(event) {
    const { key } = event;
    const rows = [...this.#menu.querySelectorAll("div")];
    const at = rows.indexOf(document.activeElement.parentElement);
    if (key === "Escape" || (key === "Tab" && at >= 0)) {
      this.close();
      this.#actions.leave(this.#finding, { wasInside: at >= 0 });
    } else if (key === "ArrowDown" || (key === "ArrowUp" && at >= 0)) {
      rows.at((at + (key === "ArrowDown" ? 1 : -1)) % rows.length).firstChild.focus();
    } else if (key.startsWith("Arrow") && at >= 0) {
      rows[at][key === "ArrowLeft" ? "firstChild" : "lastChild"].focus();
    } else {
      if (/^(Arrow|Page|Home|End)/.test(key) && at < 0) this.close();
      return;
    }
    event.preventDefault();
  }
}
