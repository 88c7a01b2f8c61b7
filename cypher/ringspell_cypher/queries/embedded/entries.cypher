MATCH (a:RingspellLexeme)
WHERE a.id >= $first AND a.id <= $last
RETURN a.lemma, a.spelling
ORDER BY a.id
