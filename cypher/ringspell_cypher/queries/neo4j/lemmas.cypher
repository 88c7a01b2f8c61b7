UNWIND $ids AS id
MATCH (a:RingspellLexeme {id: id})
USING INDEX a:RingspellLexeme(id)
WHERE CASE
  WHEN any(generation IN a.generations WHERE generation IN $generations) THEN true
  WHEN a.generations <> [] AND all(generation IN a.generations WHERE generation IN $hidden) THEN false
  // A link made by hand may be all that leads to a lexeme.
  ELSE a.lang = $lang AND EXISTS {
    MATCH (a)-[r]-(:RingspellLexeme {lang: $lang})
    WITH r, coalesce(toStringOrNull(r.source), $manual) AS source
    WHERE r.generation IS NULL AND (source IN $named OR NOT source IN $private)
  }
END
RETURN collect([id, a.lemma])
