MATCH (p:RingspellPage {generation: $generation, first: $first})
UNWIND p.ids[$start..$end] AS id
MATCH (a:RingspellLexeme {id: id})-[r]->(b)
USING INDEX a:RingspellLexeme(id)
WHERE $first_code <= r.code <= $last_code
WITH a, r, b
ORDER BY id, b.id, r.code
RETURN collect(a.lemma), collect(b.lemma), collect(r.weight), collect(r.code)
