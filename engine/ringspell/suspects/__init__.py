"""Which words are in doubt, and what their context is."""
