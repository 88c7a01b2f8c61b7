// Write: checks the text as it changes, and keeps the underlines, the list and Why on the same answer.

import { send } from "../api.js";
import { byId } from "../dom.js";
import { Latest } from "../latest.js";
import { Tune } from "../tune/tune.js";
import { Why } from "../why/why.js";
import { counted, figure } from "../wording.js";
import { Draft } from "./draft.js";
import { Editor } from "./editor.js";
import { FindingList } from "./findings.js";
import { Ignored } from "./ignored.js";
import { Menu } from "./menu.js";
import { notify } from "./notice.js";
import { located } from "./offsets.js";
import { Panels } from "./panels.js";
import { PersonalWords } from "./personal.js";
import { choice, everywhere, replaced, sureOnes, twinsOf } from "./replacing.js";
import { SAMPLES, sampleFor } from "./samples.js";

const TYPING_PAUSE = 300;
const TUNING_PAUSE = 120;
/** A long text is a long job that the server can't drop, so it waits a millisecond more for so many characters. */
const CHARACTERS_A_MILLISECOND = 100;

export class Write {
  #checking = new Latest(byId("review"), byId("write-problem"));
  #replacing = new Latest(byId("text"), byId("replace-problem"));
  #editor = new Editor({
    onEdit: (edit, before) => this.#edited(edit, before),
    onPick: (finding, how) => this.#pick(finding, how),
  });
  #ignored = new Ignored(() => {
    this.#draft.keepSoon();
    if (this.#answer) this.#show();
    else this.#editor.underline(this.#ignored.sift(this.#editor.findings));
  });
  #findingList = new FindingList({
    apply: (finding, text) => this.#replace([choice(finding, text)]),
    pick: (finding) => this.#pick(finding, { byKeyboard: true }),
  });
  #panels = new Panels(
    () => this.#explain(),
    () => this.#editor.focus(),
  );
  #why = new Why((finding, text) => this.#replace([choice(finding, text)]));
  #scope;
  #draft;
  #tune;
  #menu;
  /** The findings of the text as it stands, ignored ones too, and their language. Null from an edit to its check. */
  #answer = null;
  /** The findings under the dials' previous values. */
  #earlier = null;
  /** The current finding is the first from here on: the one last picked, or the one nearest to the last edit. */
  #position = 0;

  constructor(scope, settings, markups) {
    this.#scope = scope;
    this.#draft = new Draft(this.#editor, this.#ignored, markups, () => this.#restart());
    this.#tune = new Tune(scope, settings, () => this.#check(TUNING_PAUSE, this.#editor.findings));
    this.#menu = new Menu(this.#menuActions(settings.may_write));
    scope.addEventListener("change", () => {
      const isSample = Object.values(SAMPLES).includes(this.#editor.text);
      if (isSample && sampleFor(scope.lang)) this.#editor.text = sampleFor(scope.lang);
      this.#restart();
    });
    byId("fix").addEventListener("click", () => this.#replace(this.#sureOnes));
    byId("previous").addEventListener("click", () => this.#step(-1));
    byId("next").addEventListener("click", () => this.#step(1));
    this.#draft.resume(sampleFor(scope.current) ?? "");
    this.#restart();
  }

  get #current() {
    return this.#editor.findings.find(({ from }) => from === this.#position);
  }

  get #options() {
    const { lang, sources } = this.#scope;
    return { lang, sources, markup: this.#draft.markup, ...this.#tune.dials };
  }

  get #sureOnes() {
    return sureOnes(this.#editor.findings, this.#tune.confidence);
  }

  #menuActions(mayWrite) {
    const personal = new PersonalWords(
      () => this.#scope.current,
      mayWrite,
      () => this.#check(0),
    );
    // The caret goes past the word, so that the shortcut moves on to the next.
    const thenOnwards = (action) => (finding) => {
      action(finding);
      this.#editor.focus(finding.to);
    };
    return {
      apply: (finding, text) => this.#replace([choice(finding, text)]),
      applyEverywhere: (finding, text) => this.#replace(everywhere(finding, text, this.#editor.findings)),
      ignoreOnce: thenOnwards((finding) => this.#ignored.once(finding)),
      ignoreEverywhere: thenOnwards((finding) => this.#ignored.everywhere(finding)),
      learn: mayWrite && thenOnwards(({ word }) => personal.add(word)),
      explain: () => this.#panels.show("why"),
      leave: ({ to }, { wasInside }) => this.#editor.focus(wasInside ? to : undefined),
    };
  }

  #edited(edit, before) {
    const { text } = this.#editor;
    notify();
    this.#replacing.cancel();
    this.#ignored.follow(edit, before, text);
    this.#draft.keepSoon();
    this.#restart(edit.from, TYPING_PAUSE + text.length / CHARACTERS_A_MILLISECOND);
  }

  #restart(position = 0, pause = 0) {
    [this.#answer, this.#earlier, this.#position] = [null, null, position];
    this.#menu.close();
    this.#why.outdate();
    this.#list();
    this.#check(pause);
  }

  #check(pause, earlier = null) {
    this.#checking.run(async (signal) => {
      const [{ text }, { unbuilt }] = [this.#editor, this.#scope];
      if (unbuilt) this.#tell(`Building ${unbuilt.name}`, "This happens once…");
      const { findings, lang } = await send("POST", "check", { text, ...this.#options }, signal).catch(
        (error) => {
          if (!signal.aborted) this.#tell("Not checked", "");
          throw error;
        },
      );
      if (unbuilt) unbuilt.built = true;
      if (text !== this.#editor.text) return;
      this.#scope.detected = lang ?? this.#scope.detected;
      [this.#answer, this.#earlier] = [{ findings: located(findings, text), lang }, earlier];
      this.#show();
    }, pause);
  }

  #show() {
    const [{ text }, { lang }] = [this.#editor, this.#answer];
    const findings = this.#ignored.sift(this.#answer.findings);
    const words = text.match(/\S*[\p{L}\p{N}]\S*/gu)?.length ?? 0;
    this.#editor.underline(findings);
    if (!words) this.#tell("Nothing to check", "");
    else if (!lang) this.#tell("Not checked", "No language here fits this text.");
    else
      this.#tell(
        findings.length ? counted(findings.length, "doubtful word") : "No doubtful words",
        `${counted(words, "word")} · ${this.#scope.nameOf(lang)}`,
      );
    this.#select(findings.find(({ to }) => to > this.#position) ?? findings.at(-1));
  }

  #select(finding) {
    this.#position = finding?.from ?? this.#position;
    this.#list();
    this.#explain();
  }

  #pick(finding, how) {
    this.#select(finding);
    this.#menu.open(
      finding,
      twinsOf(finding, this.#editor.findings).length,
      this.#editor.reveal(finding),
      how,
    );
  }

  #step(by) {
    const { findings } = this.#editor;
    const finding = findings.at((findings.indexOf(this.#current) + by) % findings.length);
    if (!finding) return;
    this.#editor.reveal(finding);
    this.#select(finding);
  }

  #list() {
    const [{ findings }, current, sure] = [this.#editor, this.#current, this.#sureOnes.length];
    this.#editor.highlight(current);
    byId("fix").disabled = !sure;
    byId("fix").textContent =
      sure > 1 ? `Fix the ${figure(sure)} sure ones` : `Fix the sure one${sure ? "" : "s"}`;
    byId("place").textContent = current
      ? `${figure(findings.indexOf(current) + 1)} of ${figure(findings.length)}`
      : "";
    this.#findingList.show(findings, current, this.#earlier);
  }

  #explain() {
    if (this.#panels.shown !== "why" || !this.#answer) return this.#why.outdate();
    const options = { ...this.#options, lang: this.#answer.lang };
    if (this.#current) this.#why.explain(this.#editor.text, this.#current, options);
    else this.#why.clear("Misspell a word, and this shows how its context leads to the right one.");
  }

  #replace(choices) {
    this.#replacing.run(async (signal) => {
      const before = this.#editor.text;
      const { text, left } = await replaced(before, this.#draft.markup, choices, signal);
      if (before !== this.#editor.text) return;
      if (text !== before) this.#editor.rewrite(text);
      // Only the letters that differ were typed, which leaves the caret inside the word.
      this.#editor.focus(choices.at(-1).to + text.length - before.length);
      const done = choices.length > 1 ? `Replaced ${counted(choices.length - left.length, "word")}. ` : "";
      notify(done + (left.length ? `Left ${counted(left.length, "word")}: ${left[0].reason}.` : ""));
    });
  }

  #tell(tally, extent) {
    byId("tally").textContent = tally;
    byId("length").textContent = extent;
  }
}
