"""The stated limits of a request. docs/service.md lists them."""

MAX_BODY_BYTES = 8 << 20
"""Escaped for JSON or for a form, a Cyrillic letter takes six."""

MAX_TEXT = 1_000_000
MAX_EXPLAINED_TEXT = 20_000
MAX_TERM = 200
"""Characters of a word, a prefix or a name."""

MAX_REPLACED = 2_000
"""Characters of a word that is replaced, with any markup inside it."""

MAX_TEXTS = 10_000
MAX_WORDS = 10_000
MAX_LEXEMES = 1_000
MAX_LINKS = 10_000
MAX_PATH = 20
"""Hops. The paths of the built-in graphs are far shorter."""
MAX_SOURCES = 256

MAX_CASE_FILE_BYTES = 2 << 20
MAX_MEASURED_CASES = 1_000
"""Few enough to follow a dial. Their 95% interval is at most 3.1 points to each side."""
