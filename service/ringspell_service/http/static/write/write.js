// Write: checks the text as it changes, and keeps the underlines, the list and Why on the same answer.

import { send } from "../api.js";
import { byId, element } from "../dom.js";
import { Latest } from "../latest.js";
import { Why } from "../why/why.js";
import { counted } from "../wording.js";
import { Editor } from "./editor.js";
import { listFindings } from "./findings.js";
import { Menu } from "./menu.js";
import { difference, located } from "./offsets.js";
import { PersonalWords } from "./personal.js";
import { SAMPLES, sampleFor } from "./samples.js";
import { tuning, watchTuning } from "./tune.js";

const TYPING_PAUSE = 300;
const TUNING_PAUSE = 120;

export class Write {
  #checking = new Latest(byId("findings"), byId("write-problem"));
  #editor = new Editor({
    onEdit: (edit) => this.#edited(edit),
    onPick: (finding, how) => {
      this.#select(finding);
      this.#menu.open(finding, this.#editor.reveal(finding), how);
    },
  });
  #menu = new Menu({
    apply: (finding, text) => this.#editor.replace(finding, text),
    learn: ({ word }) => {
      this.#personal.add(word);
      this.#editor.focus();
    },
    explain: () => this.#goToWhy(),
    leave: () => this.#editor.focus(),
  });
  #why = new Why((finding, text) => this.#editor.replace(finding, text));
  #personal = new PersonalWords(
    () => this.#lang,
    () => this.#check(0),
  );
  #languages;
  #lang = null;
  /** Why shows the first finding from here on: the one last picked, or the one nearest to the last edit. */
  #position = 0;
  #earlier = null;

  constructor(languages, opening) {
    this.#languages = languages;
    const select = byId("lang");
    select.append(...languages.map(({ lang, name }) => element("option", { value: lang }, name)));
    select.addEventListener("change", () => this.#changeLanguage(select.value));
    watchTuning(() => this.#check(TUNING_PAUSE, this.#editor.findings));
    byId("fix").addEventListener("click", () => this.#fix());
    this.#editor.text = this.#editor.text || (sampleFor(opening) ?? "");
    this.#check(0);
  }

  get #current() {
    return this.#editor.findings.find(({ from }) => from === this.#position);
  }

  get #options() {
    return { lang: byId("lang").value || null, ...tuning() };
  }

  #edited({ from }) {
    this.#menu.close();
    this.#why.outdate();
    this.#position = from;
    this.#earlier = null;
    this.#list();
    this.#check(TYPING_PAUSE);
  }

  #changeLanguage(lang) {
    if (Object.values(SAMPLES).includes(this.#editor.text) && sampleFor(lang)) {
      this.#editor.text = sampleFor(lang);
      this.#edited({ from: 0 });
    }
    this.#check(0);
  }

  #check(pause, earlier = null) {
    this.#checking.run((signal) => this.#ask(signal, earlier), pause);
  }

  async #ask(signal, earlier = null) {
    const [text, options] = [this.#editor.text, this.#options];
    const chosen = this.#languages.find(({ lang }) => lang === options.lang);
    this.#tell(chosen?.built === false ? `Building ${chosen.name}. This happens once…` : "Checking…");
    const answer = await send("POST", "check", { text, ...options }, signal).catch((error) => {
      if (!signal.aborted) this.#tell("Not checked");
      throw error;
    });
    if (chosen) chosen.built = true;
    if (text !== this.#editor.text) return;
    this.#earlier = earlier;
    this.#show(located(answer.findings, text), answer.lang);
  }

  #show(findings, lang) {
    this.#lang = lang;
    this.#editor.underline(findings);
    byId("fix").disabled = !findings.length;
    const name = this.#languages.find((each) => each.lang === lang)?.name ?? lang;
    const tally = findings.length ? counted(findings.length, "doubtful word") : "No doubtful words";
    this.#tell(lang && this.#editor.text.trim() ? `${tally} · ${name}` : "Nothing to check");
    const next = findings.find(({ to }) => to > this.#position) ?? findings.at(-1);
    if (next) return this.#select(next);
    this.#list();
    this.#why.clear("Misspell a word, and this shows how its context leads to the right one.");
  }

  #select(finding) {
    this.#position = finding.from;
    this.#list();
    this.#why.explain(this.#editor.text, finding, { ...this.#options, lang: this.#lang });
  }

  #list() {
    this.#editor.highlight(this.#current);
    listFindings(this.#editor.findings, this.#current, this.#earlier, {
      apply: (finding, text) => this.#editor.replace(finding, text),
      explain: (finding) => {
        this.#editor.reveal(finding);
        this.#select(finding);
        if (byId("why").getBoundingClientRect().top > innerHeight / 2) this.#goToWhy();
      },
    });
  }

  #goToWhy() {
    byId("why").focus({ preventScroll: true });
    byId("why").scrollIntoView({ block: "nearest" });
  }

  #fix() {
    this.#checking.run(async (signal) => {
      const before = this.#editor.text;
      const { text } = await send("POST", "fix", { text: before, ...this.#options }, signal);
      if (before !== this.#editor.text) return;
      if (text === before) {
        // This request took the place of any check that was waiting.
        await this.#ask(signal);
        this.#tell("No suggestion is sure enough");
      } else {
        const edit = difference(before, text);
        this.#editor.replace(edit, edit.inserted);
      }
    });
  }

  #tell(status) {
    byId("tally").textContent = status;
  }
}
