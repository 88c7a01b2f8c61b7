// Why and Tune open beside the text on demand, one at a time.

import { byId } from "../dom.js";

const NAMES = ["why", "tune"];

export class Panels {
  /** The name of the open panel, or null. */
  shown = null;
  #onChange;
  #onClose;

  /** `onChange()` follows each opening and closing. `onClose()` is to take the focus from a panel that closed. */
  constructor(onChange, onClose) {
    [this.#onChange, this.#onClose] = [onChange, onClose];
    for (const name of NAMES) {
      byId(`show-${name}`).addEventListener("click", () => this.show(this.shown === name ? null : name));
      byId(`close-${name}`).addEventListener("click", () => this.#close());
      byId(name).addEventListener("keydown", ({ key }) => key === "Escape" && this.#close());
    }
  }

  show(shown) {
    this.shown = shown;
    for (const name of NAMES) {
      byId(name).hidden = name !== shown;
      byId(`show-${name}`).setAttribute("aria-expanded", name === shown);
    }
    byId("write").dataset.panel = shown ?? "";
    this.#onChange();
    if (!shown) return;
    byId(shown).focus({ preventScroll: true });
    // On a narrow screen the panel is under the text.
    if (byId(shown).offsetTop > byId("sheet").offsetHeight) byId(shown).scrollIntoView();
  }

  #close() {
    this.show(null);
    byId("sheet").scrollIntoView({ block: "end" });
    this.#onClose();
  }
}
