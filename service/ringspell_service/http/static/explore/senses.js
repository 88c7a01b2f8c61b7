// A word's senses, each with its own spokes. A spoke is a neighbour's `lemma` and the `link` that leads to it.

import { relationName, relationOrder } from "../wording.js";

// What a neighbour is to the hub: where the link leaves the hub, and where it arrives there.
const DIRECTED = new Map([
  ["BROADER", ["broader", "narrower"]],
  ["PART_OF", ["part of", "has part"]],
]);
/** A sense names these links from their far end. */
const REVERSED = new Map([
  ["NARROWER", "BROADER"],
  ["HAS_PART", "PART_OF"],
]);
// Set by eye. At a limit of 40, 5 senses are drawn with up to 10 words each and 32 in all.
const SENSES_SHARE = 1 / 8;
const ONE_SENSES_SHARE = 1 / 4;
const ALL_SENSES_SHARE = 4 / 5;

/** Number the senses, and leave out what the view's filters do. */
export function sensesOf(centre, senses, { relation: relations, source: sources }) {
  const spokeOf = ({ lemma, relation }, source) => {
    const [word, related] = REVERSED.has(relation) ? [lemma, centre] : [centre, lemma];
    return { lemma, link: { word, related, relation: REVERSED.get(relation) ?? relation, source } };
  };
  return senses
    .filter(({ source }) => !sources.length || sources.includes(source))
    .map(({ part_of_speech: partOfSpeech, definition, synonyms, neighbours, source }, at) => ({
      number: at + 1,
      partOfSpeech,
      definition,
      source,
      spokes: [...synonyms.map((lemma) => ({ lemma, relation: "SYNONYM" })), ...neighbours]
        .map((each) => spokeOf(each, source))
        .filter(
          ({ lemma, link }) => lemma !== centre && (!relations.length || relations.includes(link.relation)),
        ),
    }));
}

/** Choose up to `limit` spokes to draw: some for each of the first senses, and then the `others`. */
export function spokesBySense(centre, senses, others, limit) {
  const drawn = senses.filter(({ spokes }) => spokes.length).slice(0, Math.ceil(limit * SENSES_SHARE));
  const offers = drawn.map((sense) => {
    const byKind = inTurn([...byKindOfLink(centre, sense.spokes).values()]);
    return byKind
      .slice(0, Math.ceil(limit * Math.max(ONE_SENSES_SHARE, 1 / drawn.length)))
      .map((spoke) => ({ ...spoke, sense }));
  });
  const distinct = [...Map.groupBy(inTurn(offers), ({ lemma }) => lemma).values()].map(([first]) => first);
  const room = Math.max(limit - others.length, Math.round(limit * ALL_SENSES_SHARE));
  return [...distinct.slice(0, room), ...others].slice(0, limit);
}

/** Group spokes by what they are to `centre`, such as "narrower". Phrases that contain it come last in each. */
export function byKindOfLink(centre, spokes) {
  const isInward = ({ link }) => DIRECTED.has(link.relation) && link.word !== centre;
  const isPhrase = ({ lemma }) => lemma.includes(centre);
  const sorted = spokes.toSorted(
    (a, b) =>
      relationOrder(a.link.relation, b.link.relation) ||
      isInward(a) - isInward(b) ||
      isPhrase(a) - isPhrase(b),
  );
  return Map.groupBy(
    sorted,
    (spoke) =>
      DIRECTED.get(spoke.link.relation)?.[Number(isInward(spoke))] ?? relationName(spoke.link.relation),
  );
}

/** The first of each list, then the second of each, and so on. */
function inTurn(lists) {
  const turns = lists.flatMap((list) => list.map((item, turn) => ({ item, turn })));
  return turns.sort((a, b) => a.turn - b.turn).map(({ item }) => item);
}
