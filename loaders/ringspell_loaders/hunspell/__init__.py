"""Hunspell dictionaries: a `.dic` file of stems and the `.aff` file of their rules."""

from ringspell_loaders.hunspell.dictionary import MAX_FORMS, Dictionary, HunspellForm, read_hunspell

__all__ = ["MAX_FORMS", "Dictionary", "HunspellForm", "read_hunspell"]
