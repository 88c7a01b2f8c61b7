"""The ways to rank the corrections of a suspect."""
