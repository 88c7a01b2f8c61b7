MATCH (a:RingspellLexeme {lang: $lang})-[r]->(b:RingspellLexeme {lang: $lang})
WITH a, r, b, coalesce(r.generation, toStringOrNull(r.source), $manual) AS origin
WHERE origin IS :: INTEGER OR type(r) IS NOT NULL
RETURN origin, count(*), collect(CASE WHEN origin IS :: STRING THEN [a.id, b.id] END)
