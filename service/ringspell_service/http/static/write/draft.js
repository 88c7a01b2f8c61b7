// The text as a document: its name, markup and form. It is opened, saved, copied, and kept over a reload.

import { get } from "../api.js";
import { byId, element, refill, shortcutKey } from "../dom.js";
import { copy, download, offerFiles } from "../handover.js";
import { Latest } from "../latest.js";
import { keep, recall } from "../storage.js";
import { notify } from "./notice.js";
import { readFile } from "./opening.js";
import { USUAL_FORM, bytesOf } from "./textfile.js";

const BLANK = { text: "", name: null, markup: "text", form: USUAL_FORM, ignored: [] };
const SUFFIXES = { markdown: "md", html: "html", latex: "tex", rst: "rst", python: "py" };
const KEEPING_PAUSE = 400;

export class Draft {
  #opening = new Latest(null, byId("file-problem"));
  #editor;
  #ignored;
  #markups;
  #onChange;
  #name = null;
  #form = USUAL_FORM;
  #timer = null;

  /** `onChange()` follows a change of the markup, or of the whole document. */
  constructor(editor, ignored, markups, onChange) {
    [this.#editor, this.#ignored, this.#markups, this.#onChange] = [editor, ignored, markups, onChange];
    byId("markup").addEventListener("change", () => this.#changed());
    byId("new").addEventListener("click", () => this.#swap(BLANK, "Cleared."));
    byId("save").addEventListener("click", () => this.#save());
    byId("copy").addEventListener("click", () => this.#copy());
    offerFiles(byId("open"), byId("file"), (file) => this.#open(file));
    this.#takeDrops(byId("sheet"));
    document.addEventListener("keydown", (event) => this.#shortcut(event));
    // A phone may end a hidden page without another word.
    for (const type of ["pagehide", "visibilitychange"])
      addEventListener(type, () => this.#timer && this.#keep());
  }

  get markup() {
    return byId("markup").value;
  }

  /** Show the text of the last visit, or else `sample`. */
  resume(sample) {
    this.#show({ ...BLANK, text: sample, ...recall("draft") });
  }

  keepSoon() {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#keep(), KEEPING_PAUSE);
  }

  get #state() {
    const [text, ignored] = [this.#editor.text, this.#ignored.entries];
    return { text, name: this.#name, markup: this.markup, form: this.#form, ignored };
  }

  #keep() {
    clearTimeout(this.#timer);
    this.#timer = null;
    if (!keep("draft", this.#state)) notify("This browser won't keep the text over a reload, so save it.");
  }

  #show({ text, name, markup, form, ignored }) {
    [this.#name, this.#form, this.#editor.text] = [name, form, text];
    this.#ignored.show(ignored);
    byId("file-name").textContent = name ?? "Untitled";
    // A file may be in a programming language that the list leaves out.
    const markups = this.#markups.some((each) => each.markup === markup)
      ? this.#markups
      : [...this.#markups, { markup, name: markup }];
    refill(
      byId("markup"),
      markups.map((each) => element("option", { value: each.markup }, each.name)),
    );
    byId("markup").value = markup;
  }

  #changed() {
    this.keepSoon();
    this.#onChange();
  }

  /** The browser's undo doesn't reach over another document, so the notice offers the way back. */
  #swap(state, message) {
    const earlier = this.#state;
    this.#opening.cancel();
    this.#show(state);
    this.#changed();
    this.#editor.focus();
    const onclick = () => this.#swap(earlier, "Brought back.");
    notify(message, earlier.text && { label: "Bring back the earlier text", onclick });
  }

  #open(file) {
    this.#opening.run(async (signal) => {
      const reading = await readFile(file);
      if (!reading) return;
      const markup = (await get("markups", { filename: file.name }, signal)).of_file;
      this.#swap({ ...BLANK, text: reading.text, form: reading.form, name: file.name, markup }, "Opened.");
    });
  }

  #save() {
    const { text, form } = this.#state;
    const name = this.#name ?? `text.${SUFFIXES[this.markup] ?? "txt"}`;
    const bytes = bytesOf(text, form);
    download(name, bytes ?? bytesOf(text, { ...form, encoding: "utf-8" }));
    notify(
      bytes ? `Saved as ${name}.` : `Saved in UTF-8, because ${form.encoding} lacks some of the letters.`,
    );
  }

  async #copy() {
    const isCopied = (await copy(this.#editor.text)) || this.#editor.copyAll();
    notify(isCopied ? "Copied." : "The browser would not copy. The text is selected for you to copy.");
  }

  #takeDrops(sheet) {
    const hasFiles = ({ dataTransfer }) => dataTransfer.types.includes("Files");
    sheet.addEventListener("dragover", (event) => hasFiles(event) && event.preventDefault());
    sheet.addEventListener("drop", (event) => {
      if (!hasFiles(event)) return;
      event.preventDefault();
      this.#open(event.dataTransfer.files[0]);
    });
  }

  #shortcut(event) {
    const button = byId({ o: "open", s: "save" }[shortcutKey(event)]);
    if (!button?.checkVisibility() || event.shiftKey) return;
    event.preventDefault();
    button.click();
  }
}
