UNWIND $ids AS id
MATCH (a:RingspellLexeme {id: id})
USING INDEX a:RingspellLexeme(id)
CALL (a) {
  MATCH (a)-[r]-()
  RETURN collect(r.pair) AS pairs, collect(r.code) AS codes
}
WITH collect([id, pairs, codes]) AS hops
// Read after the hop, the manifest shows whether a generation was being deleted meanwhile.
OPTIONAL MATCH (g:RingspellGraph {lang: $lang})
RETURN hops, g.manifest
