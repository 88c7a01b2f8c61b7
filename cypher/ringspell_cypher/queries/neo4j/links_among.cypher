MATCH (a:RingspellLexeme)-[r]->(b:RingspellLexeme)
USING INDEX a:RingspellLexeme(id)
WHERE a.id IN $ids AND b.id IN $ids
WITH a, r, b, coalesce(r.generation, toStringOrNull(r.source), $manual) AS origin
WHERE origin IN $generations OR
  (origin IS :: STRING AND a.lang = $lang AND b.lang = $lang AND (origin IN $named OR NOT origin IN $private))
RETURN collect([a.lemma, type(r), b.lemma, coalesce(toFloatOrNull(r.weight), 1.0), origin])
