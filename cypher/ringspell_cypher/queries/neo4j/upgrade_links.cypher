// Format 1 kept a link's generation in the bits of `code` from the 35th up.
MATCH (p:RingspellPage {generation: $generation, first: $first})
WITH p.ids AS ids
UNWIND range($start, size(ids) - 1) AS i
MATCH (a:RingspellLexeme {id: ids[i]})-[r]->(:RingspellLexeme)
USING INDEX a:RingspellLexeme(id)
WHERE r.pair IS NOT NULL AND toIntegerOrNull(r.code) / 34359738368 = $generation
WITH i, r
LIMIT $count
SET r.generation = $generation
REMOVE r.pair, r.code
RETURN count(*), max(i)
