MATCH (p:RingspellPage {lang: $lang})
RETURN DISTINCT p.generation
