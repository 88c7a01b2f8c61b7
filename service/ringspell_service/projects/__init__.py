"""Learn from the project that a file belongs to, with no set-up."""
