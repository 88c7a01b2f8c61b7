MATCH (g:RingspellGraph {lang: $lang})
SET g.manifest = $manifest
