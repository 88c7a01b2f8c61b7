MATCH (a:RingspellLexeme {lang: $lang})-[r]->(b:RingspellLexeme {lang: $lang})
WHERE r.generation IS NULL AND coalesce(toStringOrNull(r.source), $manual) = $source
WITH r, a.lemma AS word, b.lemma AS related, coalesce(toFloatOrNull(r.weight), 1.0) AS weight
WITH word, type(r) AS type, related, weight
WHERE type IS NOT NULL
RETURN collect([word, type, related, weight, $source])
