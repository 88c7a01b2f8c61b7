UNWIND $ids AS id
MATCH (a) WHERE elementId(a) = id
MATCH (a)-[r{{types}}]->(b)
WHERE elementId(b) IN $ids
RETURN collect(DISTINCT [id, type(r), elementId(b)])
