MATCH (p:RingspellPage {generation: $generation, first: $first})
WITH p.ids AS ids
UNWIND range($start, size(ids) - 1) AS i
MATCH (a:RingspellLexeme {id: ids[i]})-[r]->(:RingspellLexeme)
USING INDEX a:RingspellLexeme(id)
WHERE r.generation = $generation
WITH i, r
LIMIT $count
DELETE r
RETURN count(*), max(i)
