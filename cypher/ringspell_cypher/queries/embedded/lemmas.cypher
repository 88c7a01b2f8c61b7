MATCH (a:RingspellLexeme)
WHERE a.id >= $first AND a.id <= $last AND a.id IN $ids
RETURN a.id, a.lemma
