MATCH (a{{labels}})
RETURN count(a), sum(COUNT { (a)-[{{types}}]->({{labels}}) })
