"""The embedded store: Cypher in this process, on files under the home folder."""
