"""The dictionary of the Harper grammar checker, which is rich in today's words of computing.

Harper compiles two text files into its library: `dictionary.dict`, with lines such as "docstring/NSg", and
`annotations.json`, which says what the flags mean. They are cut out of the wheel's file, which is never run.
"""

import json
import re
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from ringspell_loaders.hunspell import read_hunspell
from ringspell_loaders.sources.archive import Archive

_DICTIONARY_START = b"# Start of original dictionary import"
_ANNOTATIONS_START = b'{\n\t"affixes"'
_ENTRY = re.compile(r"(?P<word>[A-Za-z']+)(?:/(?P<flags>\S*))?\s*(?:#(?P<remark>.*))?")
_UNREVIEWED = "!!"
_AMERICAN, _BRITISH, _OTHER_DIALECTS, _SWEARING, _NONSTANDARD = "<", "!", "@_₹", "x", "†"


@dataclass(frozen=True, slots=True)
class HarperWord:
    form: str
    stem: str
    american: bool
    """Whether it is right in American English only."""
    british: bool
    swearing: bool


def read_harper(archive: Archive) -> list[HarperWord]:
    """Return the forms of the one-word entries that have been reviewed and are standard English."""
    library = archive.read("_harper.abi3.so")
    start = library.find(_DICTIONARY_START)
    end = library.find(_ANNOTATIONS_START, start)
    if min(start, end) < 0:
        raise archive.damaged("it has no dictionary")
    annotations, _ = json.JSONDecoder().raw_decode(library[end:].decode("latin-1"))
    entries = _entries(library[start:end].decode())
    with TemporaryDirectory() as folder:
        path = Path(folder, "harper.dic")
        _write_hunspell(path, entries, annotations["affixes"])
        return [_word(each.form, each.stem, entries[each.stem]) for each in read_hunspell(path).forms()]


def _entries(dictionary: str) -> dict[str, str]:
    """Map each word to its flags."""
    entries: dict[str, str] = {}
    for entry in filter(None, map(_ENTRY.fullmatch, dictionary.splitlines())):
        flags = entry["flags"] or ""
        elsewhere = set(flags) & set(_OTHER_DIALECTS) and not set(flags) & {_AMERICAN, _BRITISH}
        if not (elsewhere or _NONSTANDARD in flags or _UNREVIEWED in (entry["remark"] or "")):
            entries[entry["word"]] = entries.get(entry["word"], "") + flags
    return entries


def _write_hunspell(path: Path, entries: dict[str, str], affixes: dict[str, Any]) -> None:
    """Harper's affixes are Hunspell's in another notation."""
    rules = []
    for flag, affix in affixes.items():
        kind, rows = "PFX" if affix["kind"] == "prefix" else "SFX", affix["replacements"]
        rules.append(f"{kind} {flag} {'Y' if affix['cross_product'] else 'N'} {len(rows)}")
        rules += [f"{kind} {flag} {row['remove'] or 0} {row['add']} {row['condition']}" for row in rows]
    stems = [f"{word}/{''.join(filter(affixes.get, flags))}".rstrip("/") for word, flags in entries.items()]
    path.with_suffix(".aff").write_text("\n".join(rules), "utf-8")
    path.write_text("\n".join([str(len(stems)), *stems]), "utf-8")


def _word(form: str, stem: str, flags: str) -> HarperWord:
    american, british = _AMERICAN in flags, _BRITISH in flags
    return HarperWord(form, stem, american and not british, british and not american, _SWEARING in flags)
