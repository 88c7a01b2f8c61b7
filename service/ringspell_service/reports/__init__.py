"""Findings and fixes, written out for people and for tools."""
