// A plain textarea over a copy of its text that carries the underlines. Typing, pasting, input methods and
// undo stay the browser's own.

import { byId, shortcutKey } from "../dom.js";
import { difference, shifted } from "./offsets.js";
import { Underlines } from "./underlines.js";

/** Chromium types an insertion line by line, and lays the text out for each. Longer ones are set at once. */
const MOST_TYPED_LINES = 40;

export class Editor {
  findings = [];
  #area = byId("text");
  #underlines = new Underlines(byId("underlines"), this.#area);
  #before = "";
  #frame = 0;
  /** The text before and after each change that was set at once, which the browser's undo doesn't know. */
  #leaps = [];
  /** Where the word ends that the shortcut last picked. */
  #shortcutEnd;
  #onEdit;

  /** `onEdit(edit, before)` follows every change, and `onPick(finding)` a click on an underline or the shortcut. */
  constructor({ onEdit, onPick }) {
    const area = this.#area;
    this.#onEdit = onEdit;
    area.addEventListener("input", () => {
      // Once a frame: Chromium reports an insertion of many lines as an event for each.
      cancelAnimationFrame(this.#frame);
      this.#frame = requestAnimationFrame(() => this.#catchUp());
    });
    area.addEventListener("click", (event) => {
      const finding = area.selectionStart === area.selectionEnd && this.#underlines.findingAt(event);
      if (finding) onPick(finding, { byKeyboard: false });
    });
    area.addEventListener("keydown", (event) => {
      const key = shortcutKey(event);
      if (key === "z" && !event.shiftKey && this.#undoLeap()) event.preventDefault();
      if (key !== ".") return;
      event.preventDefault();
      this.#catchUp();
      // A word that was just typed counts as at the caret. One whose menu was just left does not.
      const caret = area.selectionStart;
      const isLeft = (finding) => finding.to === caret && caret === this.#shortcutEnd;
      const next = this.findings.find((each) => each.to >= caret && !isLeft(each)) ?? this.findings[0];
      this.#shortcutEnd = next?.to;
      if (next) onPick(next, { byKeyboard: true });
    });
  }

  get text() {
    return this.#area.value;
  }

  /** Start on another text, at its top. */
  set text(text) {
    this.#area.value = text;
    this.#area.setSelectionRange(0, 0);
    this.#area.scrollTop = 0;
    this.#leaps = [];
    this.#before = this.text;
    this.underline([]);
  }

  underline(findings) {
    this.#catchUp();
    this.findings = findings;
    this.#underlines.draw(this.text, findings);
  }

  highlight(finding) {
    this.#underlines.highlight(finding);
  }

  /** Scroll the finding into view, and return where it is on the screen. */
  reveal(finding) {
    return this.#underlines.reveal(finding);
  }

  /** Change the text as one step of undo. Only `execCommand` puts a change on the browser's own stack. */
  rewrite(text) {
    const [area, before, { scrollTop }] = [this.#area, this.text, this.#area];
    const { from, to, inserted } = difference(before, text);
    const isShort = inserted.split("\n").length <= MOST_TYPED_LINES;
    area.focus({ preventScroll: true });
    area.setSelectionRange(from, to);
    if (!(isShort && document.execCommand("insertText", false, inserted))) {
      area.setRangeText(inserted, from, to, "end");
      this.#leaps.push({ before, after: this.text });
    }
    area.scrollTop = scrollTop;
    this.#catchUp();
  }

  /** Return whether the browser copied. This way needs no permission, but it moves the selection. */
  copyAll() {
    this.#area.focus();
    this.#area.select();
    return document.execCommand("copy");
  }

  /** With `position`, the caret goes there. */
  focus(position = undefined) {
    if (position !== undefined) this.#area.setSelectionRange(position, position);
    this.#area.focus({ preventScroll: true });
  }

  #catchUp() {
    const before = this.#before;
    if (before === this.text) return;
    this.#shortcutEnd = undefined;
    const edit = difference(before, (this.#before = this.text));
    this.underline(shifted(this.findings, edit));
    this.#onEdit(edit, before);
  }

  #undoLeap() {
    if (this.#leaps.at(-1)?.after !== this.text) return false;
    const { from, to, inserted } = difference(this.text, this.#leaps.pop().before);
    this.#area.setRangeText(inserted, from, to, "start");
    this.#catchUp();
    return true;
  }
}
