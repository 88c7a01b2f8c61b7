UNWIND $ids AS id
MATCH (a:RingspellLexeme {id: id})
USING INDEX a:RingspellLexeme(id)
WHERE CASE
  WHEN any(generation IN a.generations WHERE generation IN $generations) THEN true
  WHEN a.generations <> [] AND none(generation IN a.generations WHERE generation IN $shared) THEN false
  // A link made by hand may be all that leads to a lexeme.
  ELSE a.lang = $lang AND EXISTS {
    MATCH (a)-[r]-(:RingspellLexeme {lang: $lang})
    WITH r, coalesce(r.generation, toStringOrNull(r.source), $manual) AS origin
    WHERE origin IS :: STRING AND (origin IN $named OR NOT origin IN $private) AND type(r) IS NOT NULL
  }
END
RETURN collect([id, a.lemma])
