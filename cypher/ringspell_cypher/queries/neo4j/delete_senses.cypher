MATCH (p:RingspellPage {generation: $generation, first: $first})
WITH p.ids AS ids
UNWIND range($start, size(ids) - 1) AS i
MATCH (a:RingspellLexeme {id: ids[i]})<-[:SENSE_OF]-(s:RingspellSense {generation: $generation})
USING INDEX a:RingspellLexeme(id)
WITH i, s
LIMIT $count
DETACH DELETE s
RETURN count(*), max(i)
