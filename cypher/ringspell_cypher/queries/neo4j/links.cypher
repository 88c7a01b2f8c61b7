MATCH (p:RingspellPage {generation: $generation, first: $first})
UNWIND p.ids[$start..$end] AS id
MATCH (a:RingspellLexeme {id: id})-[r {generation: $generation}]->(b:RingspellLexeme)
USING INDEX a:RingspellLexeme(id)
WITH a, r, b
ORDER BY id, b.id, type(r)
RETURN collect([a.lemma, type(r), b.lemma, coalesce(toFloatOrNull(r.weight), 1.0), $generation])
