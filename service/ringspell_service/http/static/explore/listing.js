// The region as a dictionary's entry. It is also the graph's stand-in for the keyboard and for screen readers.

import { byId, element, refill } from "../dom.js";
import { counted, figure, hueName, relationName } from "../wording.js";
import { byKindOfLink } from "./senses.js";

/** Words of one relation in one sense, at the first limit. "Tree" has some two hundred narrower ones. */
const SHARE_OF_LIMIT = 1 / 5;

/** `actions` are `toggle(lemma)`, `point(lemma)`, `addressOf(lemma)`, and `more()` if the `limit` can grow. */
export function listRegion(region, limit, actions) {
  if (!region) return refill(byId("listing"));
  const opened = new Set(region.hubs.map(({ lemma }) => lemma));
  const word = (lemma, place, title) =>
    element(
      "button",
      {
        type: "button",
        title,
        "data-key": `${place}\n${lemma}`,
        "aria-expanded": opened.has(lemma),
        onclick: () => actions.toggle(lemma),
        onfocus: () => actions.point(lemma),
        onblur: () => actions.point(null),
        onpointerenter: () => actions.point(lemma),
        onpointerleave: () => actions.point(null),
      },
      lemma,
    );
  const hasPath = region.path?.lemmas.length > 0;
  refill(
    byId("listing"),
    hasPath && pathSection(region.path, word),
    region.hubs.map((hub, at) => hubSection(hub, word, limit * SHARE_OF_LIMIT, actions, at > 0 || hasPath)),
  );
}

function pathSection({ lemmas, relations }, word) {
  const steps = lemmas.map((lemma, at) =>
    element("li", {}, at > 0 && element("small", {}, relationName(relations[at - 1])), word(lemma, "")),
  );
  return element("section", {}, element("h3", {}, "Shortest path"), element("ol", { id: "path" }, steps));
}

function hubSection(
  { lemma, senses, total, shown, others },
  word,
  most,
  { addressOf, more, toggle },
  isOpened,
) {
  const button = (label, onclick) =>
    element("button", { type: "button", class: "quiet", "data-key": `${lemma}\n\n${label}`, onclick }, label);
  const extent = total > shown ? `strongest ${shown} of ${figure(total)}` : counted(total, "neighbour");
  const isClipped = total > shown || senses.some(({ spokes }) => spokes.length > most);
  return element(
    "section",
    { class: "hub" },
    element(
      "header",
      {},
      element("a", { href: addressOf(lemma), title: "Start from this word" }, lemma),
      element("small", {}, senses.length ? counted(senses.length, "sense") : extent),
      isOpened && button("Close", () => toggle(lemma)),
    ),
    senses.map((sense) => senseSection(lemma, sense, word, most)),
    senses.length > 0 && others.length > 0 && element("h3", {}, "Other links"),
    byRelation(lemma, others, word, lemma, Infinity),
    !total && !senses.length && element("p", { class: "hint" }, "No links pass the filters."),
    isClipped && more && button("Show more", more),
  );
}

function senseSection(lemma, { number, partOfSpeech, definition, source, spokes }, word, most) {
  return element(
    "div",
    { class: "sense" },
    element("b", {}, `${number}`),
    element(
      "p",
      {},
      partOfSpeech && [element("i", {}, partOfSpeech), " "],
      element("bdi", {}, definition),
      !source.startsWith("pack:") && [" ", element("small", {}, source)],
    ),
    byRelation(lemma, spokes, word, `${lemma} ${number}`, Math.ceil(most)),
  );
}

function byRelation(centre, spokes, word, place, most) {
  const item = ({ lemma, link: { source, weight } }) =>
    element(
      "li",
      {},
      word(lemma, place, `Source: ${source}.${weight === undefined ? "" : ` Weight: ${weight}.`}`),
    );
  return [...byKindOfLink(centre, spokes)].map(([name, members]) =>
    element(
      "div",
      { class: "relation" },
      element("h4", { "--hue": `var(--${hueName(members[0].link.relation)})` }, name),
      element("ul", {}, members.slice(0, most).map(item)),
      members.length > most && element("small", {}, `+${figure(members.length - most)}`),
    ),
  );
}
