MATCH (a:RingspellLexeme)-[r]->(b:RingspellLexeme)
WHERE a.id IN $ids AND b.id IN $ids AND r.code IS NOT NULL
RETURN a.lemma, b.lemma, r.weight, r.code
