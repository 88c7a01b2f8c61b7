// The findings as a list: the way to each of them by keyboard, and where tuning shows its effect.

import { byId, element, refill } from "../dom.js";
import { counted, percent } from "../wording.js";

const LISTED = 200;

/** The runner-up always, and a third only if it has a chance. The menu has them all. */
const isOffered = ({ score }, rank) => rank < 2 || (rank === 2 && score >= 0.01);

export class FindingList {
  #list = byId("findings");
  #findings = [];
  #actions;

  /** `actions` are `pick(finding)` and `apply(finding, text)`. */
  constructor(actions) {
    this.#actions = actions;
  }

  /** `earlier` holds the findings of the same text under the previous settings, if there were any. */
  show(findings, current, earlier) {
    // Most keystrokes only move the findings, and then the rows can stay.
    const isSame =
      findings.length === this.#findings.length &&
      findings.every(({ suggestions }, at) => suggestions === this.#findings[at].suggestions);
    this.#findings = findings;
    if (!isSame) {
      const rest = findings.length - LISTED;
      refill(
        this.#list,
        findings.slice(0, LISTED).map((finding, at) => this.#row(finding, at, earlier)),
        rest > 0 && element("li", { class: "hint" }, `${counted(rest, "more word")} underlined`),
      );
    }
    this.#markCurrent(this.#list.querySelector(`[data-key="${findings.indexOf(current)}"]`));
  }

  #row(finding, at, earlier) {
    const { pick, apply } = this.#actions;
    const word = {
      type: "button",
      class: `typed ${finding.kind}`,
      "data-key": at,
      "aria-haspopup": "menu",
      onclick: () => pick(this.#findings[at]),
    };
    const offers = finding.suggestions
      .filter(isOffered)
      .map(({ text, score }) =>
        element(
          "button",
          { type: "button", title: `Replace with ${text}`, onclick: () => apply(this.#findings[at], text) },
          element("bdi", {}, text),
          element("small", {}, percent(score)),
        ),
      );
    const before = earlier?.find((each) => each.from === finding.from);
    return element(
      "li",
      { class: earlier && offered(before) !== offered(finding) ? "changed" : null },
      element("button", word, finding.word),
      element("span", { class: "offers" }, offers.length ? offers : element("small", {}, "no suggestion")),
      earlier &&
        first(before) !== first(finding) &&
        element("small", { class: "was" }, `was: ${first(before)}`),
    );
  }

  #markCurrent(word) {
    const list = this.#list;
    list.querySelector("[aria-current]")?.removeAttribute("aria-current");
    if (!word) return;
    word.setAttribute("aria-current", true);
    // `scrollIntoView` would move the page too, where the list is under the text.
    const { offsetTop: top, offsetHeight: height } = word.parentElement;
    list.scrollTop = Math.max(Math.min(list.scrollTop, top), top + height - list.clientHeight);
  }
}

const first = (finding) => (finding ? (finding.suggestions[0]?.text ?? "no suggestion") : "not doubted");

const offered = (finding) => finding?.suggestions.map(({ text, score }) => text + percent(score)).join();
