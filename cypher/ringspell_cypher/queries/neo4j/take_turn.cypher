MERGE (c:RingspellCounter {name: 'generations'})
  ON CREATE SET c.value = 1
  ON MATCH SET c.value = c.value + 1
MERGE (g:RingspellGraph {lang: $lang})
SET g.turn = c.value
RETURN g.turn, g.manifest
