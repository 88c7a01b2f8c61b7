MATCH (g:RingspellGraph {lang: $lang})
RETURN g.manifest
