// The parts of a score, in plain words, beside those of its closest rival.

import { element } from "../dom.js";
import { sentenceCase } from "../wording.js";

// Features that say the same thing to a reader share a row. One that is not listed appears under its own name.
const GROUPS = {
  Spelling: {
    "How easy the slip is": ["error_model", "edits", "one_edit", "edit_share", "extra_letters"],
    "A known misspelling": ["known_correction"],
    "How alike they sound": ["same_sound", "other_sound", "homophone", "similar_sound"],
    "Its first and last letters": ["other_first_letter", "other_last_letter"],
    "Only punctuation differs": ["only_punctuation", "apostrophe", "possessive"],
    "A space out of place": ["split", "join", "moved_space"],
    "Its capitals": ["name_for_word", "name_for_name", "other_capitals"],
  },
  Usage: {
    "How common it is": ["frequency", "function_word"],
    "How it reads here": [
      "pretrained_ngrams",
      "forms_ngrams",
      "lexemes_ngrams",
      "likelihood",
      "beside_unknown",
    ],
    "How its grammar fits": ["tags_ngrams"],
    "Your own words": ["own_word", "own_new_word"],
    "Used in your writing": ["project_use", "project_lexeme", "project_phrase", "project_term"],
    "Regular, but not listed": ["guessed_word"],
  },
  Meaning: {
    "Already in the context": ["repeated"],
    "Seen with the context": ["association"],
    "Linked in the dictionary": ["relation"],
    "Linked in your ontology": ["own_link", "own_second_ring"],
    "Neighbours in common": ["shared_neighbours"],
    "Distance in the graph": ["far_ring", "distance"],
  },
};
const LISTED = new Set(Object.values(GROUPS).flatMap((rows) => Object.values(rows).flat()));

/** Return a table of what counts for and against `reason`, or null where its method keeps no parts. */
export function partsTable(reason, rival) {
  const compared = rival ? [reason, rival] : [reason];
  const features = [...new Set(compared.flatMap(({ parts }) => Object.keys(parts)))];
  if (!features.length) return null;
  const unlisted = features
    .filter((name) => !LISTED.has(name))
    .map((name) => [sentenceCase(name.replaceAll("_", " ")), [name]]);
  const sums = (names) =>
    compared.map(({ parts }) => names.reduce((sum, name) => sum + (parts[name] ?? 0), 0));
  const groups = Object.entries({ ...GROUPS, "Other evidence": Object.fromEntries(unlisted) }).map(
    ([title, rows]) => ({
      title,
      rows: Object.entries(rows)
        .map(([label, names]) => ({ label, values: sums(names) }))
        .filter(({ values }) => values.some((value) => Math.abs(value) >= 0.05)),
    }),
  );
  const longest = Math.max(
    1,
    ...groups.flatMap(({ rows }) => rows.map(({ values }) => Math.abs(lead(values)))),
  );
  const heading = (text, attributes) =>
    element("th", { scope: "col", ...attributes }, element("bdi", {}, text));
  return element(
    "table",
    {},
    element("caption", {}, element("h3", {}, "Parts of the score")),
    element(
      "thead",
      {},
      element(
        "tr",
        {},
        element("td"),
        compared.map(({ text }) => heading(text, { title: text })),
        heading(rival ? "lead" : ""),
      ),
    ),
    groups
      .filter(({ rows }) => rows.length)
      .map(({ title, rows }) =>
        element(
          "tbody",
          {},
          element("tr", {}, element("th", { scope: "rowgroup", colspan: compared.length + 2 }, title)),
          rows.map(({ label, values }) => row(label, values, bar(lead(values), longest))),
        ),
      ),
    element("tfoot", {}, row("Total", sums(features), null)),
  );
}

const lead = ([own, rivals = 0]) => own - rivals;

function signed(value) {
  return Math.abs(value) < 0.05 ? "0" : `${value < 0 ? "−" : "+"}${Math.abs(value).toFixed(1)}`;
}

function row(label, values, last) {
  const cells = values.map((value) => element("td", {}, signed(value)));
  return element(
    "tr",
    {},
    element("th", { scope: "row" }, label),
    cells,
    element("td", { class: "lead" }, last),
  );
}

function bar(value, longest) {
  const side = value < 0 ? "against" : "for";
  return element("span", {
    class: side,
    role: "img",
    "aria-label": signed(value),
    "--share": Math.abs(value) / longest,
  });
}
