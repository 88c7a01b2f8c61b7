"""The Neo4j store, through the official driver."""
