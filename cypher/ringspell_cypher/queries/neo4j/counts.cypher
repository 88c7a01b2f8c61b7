MATCH (p:RingspellPage {generation: $generation, first: $first})
WHERE p.counts IS NOT NULL
RETURN p.lemmas, p.counts
