// The findings as a list: the way to each of them by keyboard, and where tuning shows its effect.

import { byId, element, refill } from "../dom.js";
import { counted, percent } from "../wording.js";

const LISTED = 200;

/** The runner-up always, and a third only if it has a chance. The menu has them all. */
const isOffered = ({ score }, rank) => rank < 2 || (rank === 2 && score >= 0.01);

/** `earlier` holds the findings of the same text under the previous settings, if there were any. */
export function listFindings(findings, current, earlier, { explain, apply }) {
  const rows = findings.slice(0, LISTED).map((finding, at) => {
    const word = {
      type: "button",
      class: `typed ${finding.kind}`,
      title: "Show why",
      "data-key": at,
      "aria-pressed": finding === current,
      onclick: () => explain(finding),
    };
    const offers = finding.suggestions
      .filter(isOffered)
      .map(({ text, score }) =>
        element(
          "button",
          { type: "button", title: `Replace with ${text}`, onclick: () => apply(finding, text) },
          element("bdi", {}, text),
          element("small", {}, percent(score)),
        ),
      );
    const before = earlier?.find((each) => each.from === finding.from);
    return element(
      "li",
      { class: earlier && offered(before) !== offered(finding) ? "changed" : null },
      element("button", word, finding.word),
      element(
        "div",
        {},
        element("span", { class: "offers" }, offers.length ? offers : element("small", {}, "no suggestion")),
        earlier &&
          first(before) !== first(finding) &&
          element("small", { class: "was" }, `was: ${first(before)}`),
      ),
    );
  });
  const rest = findings.length - rows.length;
  refill(
    byId("findings"),
    rows,
    rest > 0 && element("li", { class: "hint" }, `${counted(rest, "more word")} underlined`),
  );
}

const first = (finding) => (finding ? (finding.suggestions[0]?.text ?? "no suggestion") : "not doubted");

const offered = (finding) => finding?.suggestions.map(({ text, score }) => text + percent(score)).join();
