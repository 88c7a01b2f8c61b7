// The page lists what a generation names, so reading or deleting a source never scans the others.
CREATE (:RingspellPage {
  lang: $lang, generation: $generation, first: $ids[0], size: size($ids),
  ids: $ids, lemmas: $lemmas, spellings: $spellings, counts: $counts
})
WITH 1 AS page
UNWIND range(0, size($ids) - 1) AS i
MERGE (a:RingspellLexeme {id: $ids[i]})
  ON CREATE SET a:Lexeme, a.lang = $lang, a.lemma = $lemmas[i], a.generations = [$generation]
  ON MATCH SET a.generations = a.generations + $generation
