"""Compounds, accepted as Hunspell accepts them."""

from ringspell.compounds.lookup import Compounds

__all__ = ["Compounds"]
