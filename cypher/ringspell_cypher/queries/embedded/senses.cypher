MATCH (s:RingspellSense)
WHERE s.lexeme >= $first AND s.lexeme <= $last
RETURN s.sense
ORDER BY s.lexeme, s.rank
