MATCH (a:RingspellLexeme {lang: $lang})-[r]->(b:RingspellLexeme {lang: $lang})
WHERE r.generation IS NULL AND coalesce(toStringOrNull(r.source), $manual) = $source
RETURN collect([a.lemma, type(r), b.lemma, coalesce(toFloatOrNull(r.weight), 1.0), $source])
