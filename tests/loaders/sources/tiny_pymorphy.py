"""Compile a few paradigms into the files of a pymorphy dictionary."""

import json
import struct

import dawg

# A stem, then its slots as (prefix, suffix, tag); the first slot is the lemma.
PARADIGMS = [
    ("стал", [("", "ь", "NOUN,inan,femn sing,nomn"), ("", "и", "NOUN,inan,femn sing,gent")]),
    ("ста", [("", "ть", "INFN,perf,intr"), ("", "ли", "VERB,perf,intr plur,past,indc")]),
    ("нов", [("", "ый", "ADJF masc,sing,nomn"), ("", "", "ADJS masc,sing"), ("по", "ее", "COMP Cmp2")]),
]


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
    dawg.RecordDAWG(">HH", words).save(str(folder / "words.dawg"))
    return folder
