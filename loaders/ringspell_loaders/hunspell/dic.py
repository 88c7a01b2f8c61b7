"""Reads the stems of a .dic file."""

import re

from ringspell_loaders.hunspell.files import SourceFile
from ringspell_loaders.hunspell.flags import FlagReader
from ringspell_loaders.hunspell.rules import Entry, Rules

MAX_STEM_LETTERS = 255

_COUNT = re.compile(r"\s*[0-9]+(\s|$)")
# A stem may hold spaces, so its description starts only at a tab or at a field such as " po:noun".
_DESCRIPTION = re.compile(r"\t| \S\S:")
_SLASH = re.compile(r"(?<=[^\\])/")


def read_dic(source: SourceFile, rules: Rules, flags: FlagReader) -> list[Entry]:
    lines = [(number, line) for number, line in enumerate(source.lines, 1) if line.strip()]
    if lines and _COUNT.match(lines[0][1]):
        del lines[0]
    entries = []
    for number, line in lines:
        stem, *rest = _SLASH.split(_DESCRIPTION.split(line, maxsplit=1)[0], maxsplit=1)
        stem = rules.without_ignored(stem.strip().replace("\\/", "/"))
        if not stem or line.startswith(("#", "/")):
            continue
        source.require_text(number, stem)
        if len(stem) > MAX_STEM_LETTERS:
            raise source.error(
                number, f"a word has at most {MAX_STEM_LETTERS} letters. Put one on each line."
            )
        entries.append(Entry(stem, flags.many(number, rest[0].partition(" ")[0] if rest else "")))
    if not entries:
        raise source.error(None, "has no words. A .dic file has a count on line 1, then one word a line.")
    return entries
