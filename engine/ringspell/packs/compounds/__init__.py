"""Compounds, accepted as Hunspell accepts them."""

from ringspell.packs.compounds.lookup import Compounds

__all__ = ["Compounds"]
