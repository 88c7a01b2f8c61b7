MATCH (:RingspellLexeme {lang: $lang})-[r]->(:RingspellLexeme {lang: $lang})
WHERE r.generation IS NULL AND coalesce(toStringOrNull(r.source), $manual) = $source
WITH r
LIMIT $count
DELETE r
RETURN count(*)
