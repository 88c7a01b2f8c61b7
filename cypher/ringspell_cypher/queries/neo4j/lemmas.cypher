UNWIND $ids AS id
MATCH (a:RingspellLexeme {id: id})
USING INDEX a:RingspellLexeme(id)
WHERE any(generation IN a.generations WHERE generation IN $generations)
RETURN collect(id), collect(a.lemma)
