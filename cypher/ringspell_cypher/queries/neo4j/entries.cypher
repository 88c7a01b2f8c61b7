MATCH (p:RingspellPage {generation: $generation, first: $first})
RETURN p.lemmas, p.spellings
