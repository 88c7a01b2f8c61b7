"""Compile a few paradigms into the files of a pymorphy dictionary."""

import json
import struct
from base64 import encodebytes
from itertools import groupby

# A stem, then its slots as (prefix, suffix, tag); the first slot is the lemma.
PARADIGMS = [
    ("стал", [("", "ь", "NOUN,inan,femn sing,nomn"), ("", "и", "NOUN,inan,femn sing,gent")]),
    ("ста", [("", "ть", "INFN,perf,intr"), ("", "ли", "VERB,perf,intr plur,past,indc")]),
    ("нов", [("", "ый", "ADJF masc,sing,nomn"), ("", "", "ADJS masc,sing"), ("по", "ее", "COMP Cmp2")]),
]


def dawg_of(keys):
    """Write dawgdic's format the plain way: a trie, with a block of 256 units for each node's children."""
    units, guide = [0] * 256, bytearray(512)

    def add(node, tails):
        block = len(units)
        units.extend([0] * 256)
        guide.extend(bytes(512))
        units[node] |= (node ^ block) << 10 | (b"" in tails) << 8
        link = 2 * node
        for label, group in groupby(filter(None, tails), lambda tail: tail[0]):
            units[block + label], guide[link], link = label, label, 2 * (block + label) + 1
            add(block + label, [tail[1:] for tail in group])

    add(0, sorted(set(keys)))
    return struct.pack(f"<I{len(units)}II", len(units), *units, len(units)) + guide


def compile_dictionary(folder, paradigms=PARADIGMS, lang="ru"):
    all_slots = [slot for _, slots in paradigms for slot in slots]
    prefixes, suffixes, tags = (sorted(set(column)) for column in zip(*all_slots, strict=True))
    numbers, words = [len(paradigms)], []
    for number, (stem, slots) in enumerate(paradigms):
        numbers.append(3 * len(slots))
        for column, table in [(1, suffixes), (2, tags), (0, prefixes)]:
            numbers += [table.index(slot[column]) for slot in slots]
        words += [(prefix + stem + suffix, (number, i)) for i, (prefix, suffix, _) in enumerate(slots)]
    meta = {
        "language_code": lang,
        "format_version": "2.4",
        "words_dawg_length": len(words),
        "compile_options": {"paradigm_prefixes": prefixes},
    }
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "meta.json").write_text(json.dumps(list(meta.items())))
    (folder / "suffixes.json").write_text(json.dumps(suffixes))
    (folder / "gramtab-opencorpora-int.json").write_text(json.dumps(tags))
    (folder / "paradigms.array").write_bytes(struct.pack(f"<{len(numbers)}H", *numbers))
    keys = [form.encode() + b"\x01" + encodebytes(struct.pack(">HH", *slot)) for form, slot in words]
    (folder / "words.dawg").write_bytes(dawg_of(keys))
    return folder
