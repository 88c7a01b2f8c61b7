MATCH (:RingspellLexeme {lang: $lang})-[r]->(b)
WHERE r.generation IS NULL
// SKIP keeps the planner from reading the far end of every loaded link, which takes twice the time.
WITH r, b SKIP 0
WHERE b:RingspellLexeme AND b.lang = $lang AND coalesce(toStringOrNull(r.source), $manual) = $source
WITH r
LIMIT $count
DELETE r
RETURN count(*)
