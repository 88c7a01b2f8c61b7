// The line under the text that says what just happened. While it is empty, a hint stands in its place.

import { byId, element, refill } from "../dom.js";

/** `undo`, if given, is a button's `label` and `onclick`. Without a message, the line is cleared. */
export function notify(message = null, undo = null) {
  refill(
    byId("notice"),
    message,
    undo && element("button", { type: "button", class: "link", onclick: undo.onclick }, undo.label),
  );
}
