"""The prose of a gettext catalogue: its translations, or in a template its messages."""

import re

from ringspell.documents.prose.escapes import ESCAPE, unescaped
from ringspell.documents.prose.mapping import Guard, ProseBuilder
from ringspell.documents.prose.scanning import BREAK, Mode, Rule, scan

_STRINGS = r'(?:\s*+"(?:[^"\\\n]|\\.)*+")++'
_HEADER = re.compile(rf'^msgid[ \t]*""\s*+^msgstr({_STRINGS})', re.MULTILINE)
_LANGUAGE = re.compile(r'(?:"|\\n)Language: *([a-z]{2,3}(?:[_-][A-Za-z]{2,4})?)\b')
_TRANSLATION = re.compile(r'^msgstr(?:\[\d+\])?(?:\s*+"")*+\s*+"[^"]', re.MULTILINE)
_KEY = Guard("a msgid is the key that the program asks for; fix it in the source", locked=True)

_LINE_JOINT = r'"\s*+"'
_IN_MARKUP = rf'(?:\\.|{_LINE_JOINT}|[^"\\\n<>`{{}}]){{1,300}}+'
_STRING = [
    Rule(_LINE_JOINT, ""),
    Rule(r'" | $', BREAK, leave=True),
    Rule(ESCAPE, unescaped),
    Rule(r"\\.", " "),
    Rule(r"%(?:\([\w.]+\)|\d+\$|<\w+>)?[-+\#0-9.*']{0,8}(?:[a-zA-Z]+|@) | %\d+ | \$\w+"),
    Rule(rf"[$%]?\{{\{{?{_IN_MARKUP}\}}+ | &\#?\w{{2,8}};"),
    Rule(rf"(?::[\w:]{{1,30}}:)?``?+(?:{_IN_MARKUP}|[<>{{}}]){{1,20}}+`+"),
    Rule(rf"</?[a-zA-Z]{_IN_MARKUP}> | </?[a-zA-Z]>", " "),
    # A menu's key is marked with "&", "~" or "_". Between Latin letters, "_" more likely makes a name.
    Rule(r"[&~](?=[^\W\d_]) | _(?<![A-Za-z0-9_]_)(?=[^\W\d_]+\b) | \([&_~]\w\)", ""),
]
_ENTRIES = [
    Rule(_HEADER.pattern, BREAK),
    # "ignore" speaks of the next line, and here that of an entry is its key. So it takes the whole entry.
    Rule(r"^\#.*ringspell:[ \t]*ignore\b", BREAK, until=rf"^msgstr(?:(?:\s*msgstr)?(?:\[\d+\])?{_STRINGS})+"),
    Rule(r"^\#.*", BREAK, role="comment"),
    Rule(r'^[ \t]*msgstr(?:\[\d+\])?\s*"', BREAK, enter="translation"),
]
_CATALOGUE = {"document": Mode(_ENTRIES, is_prose=False), "translation": Mode(_STRING)}
_TEMPLATE = _CATALOGUE | {
    "document": Mode([*_ENTRIES, Rule(r'^msgid(?:_plural)?\s*"', BREAK, enter="key")], is_prose=False),
    "key": Mode(_STRING, guard=_KEY),
}


def read(builder: ProseBuilder) -> None:
    """Collect the translations, marked with the header's language. Where there is none, collect the keys."""
    header = _HEADER.search(builder.source)
    is_translated = _TRANSLATION.search(builder.source, header.end() if header else 0)
    if is_translated and header and (language := _LANGUAGE.search(header[1])):
        builder.language = language[1].replace("_", "-")
    scan(builder, _CATALOGUE if is_translated else _TEMPLATE)
