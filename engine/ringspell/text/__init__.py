"""From prose to words."""
