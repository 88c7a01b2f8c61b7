"""Someone's own Neo4j graph, read where it stands. Nothing here writes."""
