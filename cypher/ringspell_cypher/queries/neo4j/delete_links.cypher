MATCH (p:RingspellPage {generation: $generation, first: $first})
WITH p.ids AS ids
UNWIND range($start, size(ids) - 1) AS i
MATCH (a:RingspellLexeme {id: ids[i]})-[r]->()
USING INDEX a:RingspellLexeme(id)
WHERE $first_code <= r.code <= $last_code
WITH i, r
LIMIT $count
DELETE r
RETURN count(*), max(i)
