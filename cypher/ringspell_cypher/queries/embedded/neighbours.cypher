// IN compares each node with each id. The range spares most nodes that.
MATCH (a:RingspellLexeme)-[r]-()
WHERE a.id >= $first AND a.id <= $last AND a.id IN $ids
RETURN a.id, collect(r.pair), collect(r.code)
