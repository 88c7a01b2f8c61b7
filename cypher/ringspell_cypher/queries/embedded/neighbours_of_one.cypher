// Only an equality uses the primary key's index. Collecting so few rows would add a third to the time.
MATCH (a:RingspellLexeme)-[r]-(b:RingspellLexeme)
WHERE a.id = $id AND b.id <> a.id
RETURN label(r), b.id, r.weight
