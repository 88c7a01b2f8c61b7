MATCH (a:RingspellLexeme {id: $id})<-[:SENSE_OF]-(s:RingspellSense)
WHERE s.generation IN $generations
WITH a, s
ORDER BY s.rank
RETURN collect([a.lemma, s.definition, s.part_of_speech, s.synonyms, s.neighbours, s.generation])
