"""Compounds, accepted as Hunspell accepts them."""
