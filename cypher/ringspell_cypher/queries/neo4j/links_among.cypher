MATCH (a:RingspellLexeme)-[r]->(b:RingspellLexeme)
USING INDEX a:RingspellLexeme(id)
WHERE a.id IN $ids AND b.id IN $ids
WITH a, r, b, coalesce(r.generation, toStringOrNull(r.source), $manual) AS origin
WHERE origin IN $generations OR
  (origin IS :: STRING AND a.lang = $lang AND b.lang = $lang AND (origin IN $named OR NOT origin IN $private))
WITH r, origin, a.lemma AS word, b.lemma AS related, coalesce(toFloatOrNull(r.weight), 1.0) AS weight
WITH word, type(r) AS type, related, weight, origin
WHERE type IS NOT NULL
RETURN collect([word, type, related, weight, origin])
