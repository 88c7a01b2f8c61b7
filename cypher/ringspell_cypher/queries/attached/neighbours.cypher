UNWIND $ids AS id
MATCH (a) WHERE elementId(a) = id
MATCH (a)-[r{{types}}]-(b{{labels}})
WHERE a <> b
WITH id, type(r) AS type, collect(DISTINCT elementId(b)) AS others
// A link that was deleted meanwhile has no type.
WHERE type IS NOT NULL
RETURN collect([id, type, others])
