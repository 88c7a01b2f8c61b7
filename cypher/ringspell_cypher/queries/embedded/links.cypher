MATCH (a:RingspellLexeme)-[r]->(b:RingspellLexeme)
WHERE a.id >= $first AND a.id <= $last
RETURN a.lemma, b.lemma, r.weight, r.code
ORDER BY a.id, b.id, r.code
