"""Rings, paths and neighbourhoods: the only walker of the graph."""
