"""A local Neo4j Community server, for machines that have Java and Maven but no Docker."""
