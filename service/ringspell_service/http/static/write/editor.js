// A plain textarea over a copy of its text that carries the underlines. Typing, pasting, input methods and
// undo stay the browser's own.

import { byId, element, refill } from "../dom.js";
import { difference, shifted } from "./offsets.js";

export class Editor {
  findings = [];
  #area = byId("text");
  #copy = byId("underlines");
  #before = "";
  #marks = [];

  /** `onEdit(edit)` follows every change, and `onPick(finding)` a click on an underline or the shortcut. */
  constructor({ onEdit, onPick }) {
    const area = this.#area;
    let frame = 0;
    area.addEventListener("input", () => {
      // Once a frame: Chromium reports an insertion of many lines as an event for each.
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(() => {
        const edit = difference(this.#before, this.text);
        this.underline(shifted(this.findings, edit));
        onEdit(edit);
      });
    });
    area.addEventListener("scroll", () => (this.#copy.scrollTop = area.scrollTop));
    area.addEventListener("click", (event) => {
      const finding = area.selectionStart === area.selectionEnd && this.#findingAt(event);
      if (finding) onPick(finding, { byKeyboard: false });
    });
    area.addEventListener("keydown", (event) => {
      // The key's place counts too: on a Cyrillic layout it types "ю".
      const isDot = event.key === "." || event.code === "Period";
      if (!isDot || !(event.ctrlKey || event.metaKey) || event.altKey || !this.findings.length) return;
      event.preventDefault();
      const next = this.findings.find((each) => each.to >= area.selectionStart) ?? this.findings[0];
      onPick(next, { byKeyboard: true });
    });
  }

  get text() {
    return this.#area.value;
  }

  set text(text) {
    this.#area.value = text;
    this.underline([]);
  }

  underline(findings) {
    const text = (this.#before = this.text);
    this.findings = findings;
    this.#marks = findings.map(({ kind, from, to }) =>
      element("mark", { class: kind }, text.slice(from, to)),
    );
    const pieces = findings.map(({ from }, at) => [
      text.slice(findings[at - 1]?.to ?? 0, from),
      this.#marks[at],
    ]);
    // A textarea shows an empty last line, which a div shows only if another line break follows.
    refill(this.#copy, pieces, text.slice(findings.at(-1)?.to ?? 0), "\n");
    this.#copy.scrollTop = this.#area.scrollTop;
  }

  highlight(finding) {
    this.#marks.forEach((mark, at) => mark.classList.toggle("current", this.findings[at] === finding));
  }

  /** Scroll the finding into the textarea's view, and return where it is on the screen. */
  reveal(finding) {
    const area = this.#area;
    const mark = this.#marks[this.findings.indexOf(finding)];
    const top = mark.offsetTop - area.scrollTop;
    if (top < 0 || top + mark.offsetHeight > area.clientHeight) {
      area.scrollTop = mark.offsetTop - area.clientHeight / 2;
      this.#copy.scrollTop = area.scrollTop;
    }
    return mark.getBoundingClientRect();
  }

  /** Edit as if the user had typed it. Only `execCommand` puts a change on the browser's undo stack. */
  replace({ from, to }, inserted) {
    this.#area.focus();
    this.#area.setSelectionRange(from, to);
    if (!document.execCommand("insertText", false, inserted)) {
      this.#area.setRangeText(inserted, from, to, "end");
      this.#area.dispatchEvent(new Event("input"));
    }
  }

  focus() {
    this.#area.focus();
  }

  #findingAt({ clientX: x, clientY: y }) {
    const hit = (box) => box.left <= x && x <= box.right && box.top - 4 <= y && y <= box.bottom + 4;
    return this.findings[this.#marks.findIndex((mark) => [...mark.getClientRects()].some(hit))];
  }
}
