MATCH (a:RingspellLexeme {id: $id})-[r]->(b:RingspellLexeme)
WHERE r.code IS NOT NULL
RETURN a.lemma AS word, b.lemma AS related, r.weight AS weight, r.code AS code
UNION ALL
MATCH (b:RingspellLexeme {id: $id})<-[r]-(a:RingspellLexeme)
WHERE r.code IS NOT NULL AND r.pair <> 0
RETURN a.lemma AS word, b.lemma AS related, r.weight AS weight, r.code AS code
