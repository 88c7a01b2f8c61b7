UNWIND range(0, size($words) - 1) AS i
MATCH (a:RingspellLexeme {id: $words[i]})
MATCH (b:RingspellLexeme {id: $related[i]})
CREATE (a)-[:TYPE {weight: $weights[i], source: $source, generation: $generation}]->(b)
