// With no index to page by, the scan's own order serves. A write that upsets it also causes another reading.
MATCH (a{{labels}})
WITH a SKIP $skip LIMIT $count
// Neo4j keeps each node's degree, so this count reads no link.
WITH a, COUNT { (a)-[{{types}}]-() } AS degree
RETURN
  collect(elementId(a)),
  collect([property IN $properties | a[property]]),
  collect(coalesce(toFloatOrNull(a[$popularity]), 0.0)),
  collect(degree)
