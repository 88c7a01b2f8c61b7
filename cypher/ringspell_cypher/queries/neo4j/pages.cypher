MATCH (p:RingspellPage {generation: $generation})
RETURN p.first, p.size
ORDER BY p.first
