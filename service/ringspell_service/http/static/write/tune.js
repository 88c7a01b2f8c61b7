// The dials. Their names are those of the request's fields.

import { byId } from "../dom.js";

const form = byId("tune");
const dials = [...form.querySelectorAll("input")];

export function watchTuning(onChange) {
  const changed = () => {
    showValues();
    onChange();
  };
  form.addEventListener("input", changed);
  // The event comes before the values go back.
  form.addEventListener("reset", () => setTimeout(changed));
  showValues();
}

export function tuning() {
  const numbers = dials.map((dial) => [dial.name, dial.valueAsNumber]);
  return { method: byId("method").value, ...Object.fromEntries(numbers) };
}

function showValues() {
  for (const dial of dials) {
    dial.nextElementSibling.value = dial.value;
    dial.style.setProperty("--share", dial.value / dial.max);
  }
}
