// Writing locks the node, so the turn can't pass on until this transaction ends.
MATCH (g:RingspellGraph {lang: $lang})
SET g.written = datetime()
RETURN g.turn
