MATCH (a:RingspellLexeme {lang: $lang})-[r]->(b:RingspellLexeme {lang: $lang})
WITH a, b, coalesce(r.generation, toStringOrNull(r.source), $manual) AS origin
RETURN origin, count(*), collect(CASE WHEN origin IS :: STRING THEN [a.id, b.id] END)
