"""Where each language gets its material."""
