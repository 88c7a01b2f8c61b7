"""The HTTP service: its routes, the guard before them, and the lanes that do their work."""
