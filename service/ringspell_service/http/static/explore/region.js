// Fetches the part of the graph that a view names.

import { get } from "../api.js";
import { sensesOf, spokesBySense } from "./senses.js";

/**
 * Return `path` (null if none was asked for) and `hubs`: the words whose neighbours are shown. Each hub has its
 * `lemma`, its `senses`, the `others` that are in no sense, the `spokes` to draw and the `links` among them. Of its
 * `total` neighbours, `shown` were fetched. An error for a word that is not in the graph has that `word`.
 */
export async function fetchRegion(view, signal) {
  const { word, to, lang, open, relation, source, sources, limit } = view;
  const about = (route, centre, fields) =>
    get(route, { word: centre, lang, sources, ...fields }, signal).catch(blaming(centre));
  const hub = async (centre) => {
    const [around, { senses }] = await Promise.all([
      about("neighbours", centre, { relation, source, limit }),
      about("senses", centre),
    ]);
    return hubOf(around, sensesOf(around.lemma, senses, view), limit);
  };
  // Asking about the start first tells which end of a path is missing.
  const path = to
    ? await about("senses", word).then(() =>
        get("path", { from: word, to, lang, sources, relation }, signal).catch(blaming(to)),
      )
    : null;
  const hubs = await Promise.all((path?.lemmas.length ? open : [word, ...open]).map(hub));
  return { path, hubs: [...new Map(hubs.map((each) => [each.lemma, each])).values()] };
}

const blaming = (word) => (error) => Promise.reject(Object.assign(error, { word }));

function hubOf({ lemma, lexemes, total, links }, senses, limit) {
  const touching = links.filter(({ word, related }) => word === lemma || related === lemma);
  const strongest = lexemes.flatMap(({ lemma: other }) => {
    // The service lists the strongest link of a pair first.
    const link = touching.find(({ word, related }) => word === other || related === other);
    return link ? [{ lemma: other, link }] : [];
  });
  const inSenses = new Set(senses.flatMap(({ spokes }) => spokes.map((each) => each.lemma)));
  const others = strongest.filter((each) => !inSenses.has(each.lemma));
  return {
    lemma,
    senses,
    total,
    shown: strongest.length,
    others,
    links,
    spokes: spokesBySense(lemma, senses, others, limit),
  };
}
