MATCH (p:RingspellPage {generation: $generation, first: $first})
WITH p, p.ids AS ids
DELETE p
WITH ids
UNWIND ids AS id
MATCH (a:RingspellLexeme {id: id})
USING INDEX a:RingspellLexeme(id)
SET a.generations = [other IN a.generations WHERE other <> $generation]
WITH a
// A lexeme that somebody else has linked to stays, so that their relationship does.
WHERE size(a.generations) = 0 AND NOT EXISTS { (a)--() }
DELETE a
