// A sense is found from its lexeme, so it needs no index of its own.
UNWIND $senses AS sense
MATCH (a:RingspellLexeme {id: sense[0]})
CREATE (a)<-[:SENSE_OF]-(:RingspellSense {
  definition: sense[2], part_of_speech: sense[3], synonyms: sense[4], neighbours: sense[5],
  rank: sense[1], source: $source, generation: $generation
})
