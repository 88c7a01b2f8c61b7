MATCH (a:RingspellLexeme)-[r]->(b:RingspellLexeme)
WHERE a.id >= $first AND a.id <= $last AND r.code >= $first_code AND r.code <= $last_code
RETURN a.lemma, b.lemma, r.weight, r.code
ORDER BY a.id, b.id, r.code
