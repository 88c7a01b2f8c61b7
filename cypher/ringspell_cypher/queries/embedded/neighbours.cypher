// IN compares each node with each id. The range spares most nodes that.
// The file is read-only and every link has a weight, so the two lists always match.
MATCH (a:RingspellLexeme)-[r]-(b:RingspellLexeme)
WHERE a.id >= $first AND a.id <= $last AND a.id IN $ids AND b.id <> a.id
RETURN a.id, label(r), collect(b.id), collect(r.weight)
