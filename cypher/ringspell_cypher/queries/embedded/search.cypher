MATCH (a:RingspellLexeme)
WHERE a.lemma STARTS WITH $prefix OR $prefix = ''
RETURN a.lemma
ORDER BY a.lemma
LIMIT $count
