// Real words of ring 1 and ring 2, to strew over the picture.

import { get } from "../api.js";

/** The most lexemes that the service returns at once. */
const WHOLE_RING = 1000;
const MOST_CONTEXT_WORDS = 8;
const SEEDS = 5;
const WORDS_PER_SEED = 100;

/** Return a list of lemmas for each ring, the most telling first. */
export async function neighboursOf({ context, lang, ring_sizes: sizes }, sources, signal) {
  if (!sizes[0]) return [];
  const around = (words, limit) =>
    Promise.all(
      words.map((word) =>
        get("neighbours", { word, lang, sources, limit }, signal).catch((error) => {
          // The picture can do without them. A word that the graph lacks has none anyway.
          signal.throwIfAborted();
          return { lexemes: [], links: [], total: error.status === 404 ? 0 : Infinity };
        }),
      ),
    );
  const near = await around(context.slice(0, MOST_CONTEXT_WORDS), WHOLE_RING);
  const first = interleaved(near, context);
  // A neighbour's neighbour is surely in ring 2 only if all of ring 1 is known.
  const isWhole = near.length === context.length && near.every(({ total }) => total <= WHOLE_RING);
  if (!isWhole || !sizes[1]) return [first];
  return [first, interleaved(await around(first.slice(0, SEEDS), WORDS_PER_SEED), [...context, ...first])];
}

/** Take a word from each neighbourhood in turn, so that a hub doesn't fill the ring. */
function interleaved(neighbourhoods, inner) {
  const ranked = neighbourhoods.flatMap((each) => byTies(each).map((lemma, rank) => ({ lemma, rank })));
  const lemmas = new Set(ranked.sort((a, b) => a.rank - b.rank).map(({ lemma }) => lemma));
  for (const lemma of inner) lemmas.delete(lemma);
  return [...lemmas];
}

/** The words most tied to the other neighbours show the topic best: "baseball" rather than "skittle ball". */
function byTies({ lexemes, links }) {
  const ties = new Map(lexemes.map(({ lemma }) => [lemma, 0]));
  for (const end of links.flatMap(({ word, related }) => [word, related])) {
    if (ties.has(end)) ties.set(end, ties.get(end) + 1);
  }
  return [...ties.keys()].sort((a, b) => ties.get(b) - ties.get(a));
}
