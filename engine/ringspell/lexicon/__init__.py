"""Word forms, and the ways to find those that look or sound like a misspelling."""
