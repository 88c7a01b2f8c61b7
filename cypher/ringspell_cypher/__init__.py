"""The graph: its Cypher queries, the store interface and the two adaptors."""
