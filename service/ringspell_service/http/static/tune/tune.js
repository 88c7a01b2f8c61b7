// The dials. They start at the server's own settings, and their names are those of the request's fields.

import { send } from "../api.js";
import { byId } from "../dom.js";
import { download } from "../handover.js";
import { Latest } from "../latest.js";
import { Accuracy } from "./accuracy.js";

export class Tune {
  #form = byId("dials");
  #saving = new Latest(this.#form, byId("tune-problem"));
  #scope;
  #settings;

  constructor(scope, settings, onChange) {
    [this.#scope, this.#settings] = [scope, settings];
    const accuracy = new Accuracy(() => ({
      reading: { lang: scope.lang, sources: scope.sources },
      dials: this.dials,
      usual: this.#isUsual(this.dials),
    }));
    const changed = () => {
      this.#showValues();
      accuracy.measure();
      onChange();
    };
    this.#form.addEventListener("input", changed);
    scope.addEventListener("change", () => accuracy.measure());
    byId("reset").addEventListener("click", () => {
      this.#reset();
      changed();
    });
    byId("save-settings").addEventListener("click", () => this.#save());
    this.#reset();
  }

  /** The fields that a check takes. */
  get dials() {
    const { confidence, ...dials } = this.#values;
    return dials;
  }

  get confidence() {
    return this.#values.confidence;
  }

  get #controls() {
    return [...this.#form.querySelectorAll("[name]")];
  }

  get #values() {
    const valueOf = ({ type, value, checked }) =>
      ({ range: Number(value), checkbox: checked })[type] ?? value;
    return Object.fromEntries(this.#controls.map((control) => [control.name, valueOf(control)]));
  }

  #isUsual(values) {
    return Object.entries(values).every(([name, value]) => value === this.#settings[name]);
  }

  #reset() {
    for (const control of this.#controls) {
      control[control.type === "checkbox" ? "checked" : "value"] = this.#settings[control.name];
    }
    // A slider rounds to its step, and a server's 0.825 must not count as a change.
    this.#settings = { ...this.#settings, ...this.#values };
    this.#showValues();
  }

  #showValues() {
    for (const dial of this.#form.querySelectorAll("[type=range]")) {
      const share = dial.value / dial.max;
      dial.nextElementSibling.value = dial.name === "confidence" ? `${Math.round(100 * share)}%` : dial.value;
      dial.style.setProperty("--share", share);
    }
    byId("show-tune").classList.toggle("changed", !this.#isUsual(this.#values));
  }

  #save() {
    this.#saving.run(async (signal) => {
      const { lang, sources } = this.#scope;
      const { name, text } = await send("POST", "settings-file", { lang, sources, ...this.#values }, signal);
      download(name, text);
    });
  }
}
