MATCH (a:RingspellLexeme)-[r]->(b:RingspellLexeme)
WHERE a.id >= $first AND a.id <= $last
RETURN a.lemma, label(r), b.lemma, r.weight
ORDER BY a.id, b.id, label(r)
