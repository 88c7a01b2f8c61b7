MATCH (a:RingspellLexeme)
WHERE a.id >= $first AND a.id <= $last AND a.times > 0
RETURN a.lemma, a.times
ORDER BY a.id
