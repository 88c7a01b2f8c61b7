"""A language on disk: its forms, compounds, and error and language models."""
