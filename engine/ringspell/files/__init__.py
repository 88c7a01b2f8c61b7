"""Users' files: bytes to text, and text back to bytes."""
