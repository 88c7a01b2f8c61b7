"""Conducts the other rooms for a text, and gives findings and their reasons."""
