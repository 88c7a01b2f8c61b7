"""Ontologies in and out: a reader for each format, the load that drives them, and the exports."""
