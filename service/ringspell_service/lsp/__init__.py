"""The language server: diagnostics, quick fixes and "add word"."""
