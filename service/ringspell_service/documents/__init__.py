"""The files that `check` and `fix` work through."""
