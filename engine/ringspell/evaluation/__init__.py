"""Measure the corrector on known misspellings, and choose the settings that suit them."""
