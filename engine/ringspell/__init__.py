"""A spelling corrector that reads the context."""
