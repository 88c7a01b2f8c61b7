"""Flat structures that can be memory-mapped and handed to compiled loops."""
