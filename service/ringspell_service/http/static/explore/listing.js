// The same region as a list, for the keyboard and for screen readers.

import { byId, element, refill } from "../dom.js";
import { RELATIONS, figure, relationName } from "../wording.js";

// What a neighbour is to the hub: where the link leaves the hub, and where it arrives there.
const DIRECTED = { BROADER: ["broader", "narrower"], PART_OF: ["part of", "has part"] };
const ORDER = Object.keys(RELATIONS);

/** `actions` are `toggle(lemma)`, `point(lemma)`, `addressOf(lemma)`, and `more()` if the limit can grow. */
export function listRegion(region, actions) {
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
  refill(
    byId("listing"),
    region.path?.lemmas.length > 0 && pathSection(region.path, word),
    region.hubs.map((hub, at) => hubSection(hub, word, actions, at > 0 || region.path?.lemmas.length > 0)),
  );
}

function pathSection({ lemmas, relations }, word) {
  const steps = lemmas.map((lemma, at) =>
    element("li", {}, at > 0 && element("small", {}, relationName(relations[at - 1])), word(lemma, "")),
  );
  return element("section", {}, element("h3", {}, "Shortest path"), element("ol", { id: "path" }, steps));
}

function hubSection({ lemma, total, spokes }, word, { addressOf, more, toggle }, isOpened) {
  const sorted = spokes.toSorted((a, b) => ORDER.indexOf(a.link.relation) - ORDER.indexOf(b.link.relation));
  const groups = Map.groupBy(sorted, ({ link }) => {
    return DIRECTED[link.relation]?.[link.word === lemma ? 0 : 1] ?? relationName(link.relation);
  });
  const isClipped = total > spokes.length;
  const button = (label, onclick) =>
    element("button", { type: "button", class: "quiet", "data-key": `${lemma}\n\n${label}`, onclick }, label);
  return element(
    "section",
    { class: "hub" },
    element(
      "header",
      {},
      element("a", { href: addressOf(lemma), title: "Start from this word" }, lemma),
      element("small", {}, isClipped ? `strongest ${spokes.length} of ${figure(total)}` : figure(total)),
      isOpened && button("Close", () => toggle(lemma)),
    ),
    [...groups].map(([name, members]) => [
      element("h4", { "--hue": `var(--${members[0].link.relation.toLowerCase()})` }, name),
      element(
        "ul",
        {},
        members
          .toSorted((a, b) => a.lemma.localeCompare(b.lemma))
          .map(({ lemma: other, link }) =>
            element("li", {}, word(other, lemma, `Source: ${link.source}. Weight: ${link.weight}`)),
          ),
      ),
    ]),
    !total && element("p", { class: "hint" }, "No links pass the filters."),
    isClipped && more && button("Show more", more),
  );
}
