// A link's origin is the load that wrote it or, for one made by hand, the name of its source.
UNWIND $ids AS id
MATCH (a:RingspellLexeme {id: id})-[r]-(b:RingspellLexeme)
USING INDEX a:RingspellLexeme(id)
WITH id, a, r, b, coalesce(r.generation, toStringOrNull(r.source), $manual) AS origin
WHERE a <> b AND (
  origin IN $generations OR
  (origin IS :: STRING AND b.lang = $lang AND (origin IN $named OR NOT origin IN $private))
)
// Whole rows are collected: two lists could differ in length while another transaction deletes.
WITH id, r, origin, [b.id, coalesce(toFloatOrNull(r.weight), 1.0)] AS link
WITH id, type(r) AS type, origin, collect(link) AS links
WHERE type IS NOT NULL
// As two lists of numbers, they reach the client in three quarters of the time.
WITH collect([id, type, origin, [link IN links | link[0]], [link IN links | link[1]]]) AS fans
// Read after the hop, the manifest shows whether a generation was being deleted meanwhile.
OPTIONAL MATCH (g:RingspellGraph {lang: $lang})
RETURN fans, g.manifest
