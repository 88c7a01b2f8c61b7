MATCH (a:Lexeme:RingspellLexeme)
WHERE a.lang = $lang AND a.lemma STARTS WITH $prefix
  AND any(generation IN a.generations WHERE generation IN $generations)
RETURN a.lemma
ORDER BY a.lang, a.lemma
LIMIT $count
