UNWIND $ids AS id
MATCH (a) WHERE elementId(a) = id
MATCH (a)-[r{{types}}]->(b)
WHERE elementId(b) IN $ids
WITH id, type(r) AS type, b
// A link that was deleted meanwhile has no type.
WHERE type IS NOT NULL
RETURN collect(DISTINCT [id, type, elementId(b)])
