MATCH (a:RingspellLexeme)-[r]->(b:RingspellLexeme)
WHERE a.id IN $ids AND b.id IN $ids
RETURN a.lemma, label(r), b.lemma, r.weight
