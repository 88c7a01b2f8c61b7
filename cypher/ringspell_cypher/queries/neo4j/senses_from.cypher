MATCH (p:RingspellPage {generation: $generation, first: $first})
UNWIND p.ids AS id
MATCH (a:RingspellLexeme {id: id})<-[:SENSE_OF]-(s:RingspellSense {generation: $generation})
USING INDEX a:RingspellLexeme(id)
WITH a, s
ORDER BY id, s.rank
RETURN collect([a.lemma, s.definition, s.part_of_speech, s.synonyms, s.neighbours, $generation])
