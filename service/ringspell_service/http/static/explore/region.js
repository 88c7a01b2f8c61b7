// Fetches the part of the graph that a view names.

import { get } from "../api.js";

/**
 * Return `path` (null if none was asked for) and `hubs`: the words whose neighbours are shown. Each hub has its
 * `lemma`, the `total` of its neighbours, the `links` among those shown, and the `spokes` that lead to them.
 */
export async function fetchRegion({ word, to, lang, open, relation, source, limit }, signal) {
  const path = to ? await get("path", { from: word, to, lang, relation }, signal) : null;
  const centres = path?.lemmas.length ? open : [word, ...open];
  const answers = await Promise.all(
    centres.map((centre) => get("neighbours", { word: centre, lang, relation, source, limit }, signal)),
  );
  const distinct = new Map(answers.map((answer) => [answer.lemma, answer]));
  return { path, hubs: [...distinct.values()].map(hubOf) };
}

function hubOf({ lemma, lexemes, total, links }) {
  const touching = links.filter(({ word, related }) => word === lemma || related === lemma);
  const spokes = lexemes.flatMap(({ lemma: other }) => {
    // The service lists the strongest link of a pair first.
    const link = touching.find(({ word, related }) => word === other || related === other);
    return link ? [{ lemma: other, link }] : [];
  });
  return { lemma, total, links, spokes };
}
