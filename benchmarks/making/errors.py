"""Misspellings in their sentences, from each corpus's own way of marking them."""

import random
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from pyoxigraph import parse
from rapidfuzz.distance import OSA

from making.sources import unknown_words
from ringspell.evaluation.planting import SHORTEST_WORD, Typist
from ringspell.packs.language import Language
from ringspell_loaders.sources.archive import Archive
from ringspell_loaders.sources.ua_gec import HELD_OUT_EVERY

WORD = re.compile(r"[^\W\d_]+(?:['’ʼ-][^\W\d_]+)*")
_UA_GEC_FILE = re.compile(r"ua_gec/data/gec-only/train/annotated/(\d+)\.a1\.ann")
_UA_GEC_EDIT = re.compile(r"\{([^{]*?)=>(.*?)(?::::error_type=([^}]*))?\}", re.DOTALL)


class Error(NamedTuple):
    text: str
    start: int
    wrong: str
    right: str


def with_kinds(errors: Iterable[Error], lang: str) -> list[tuple[Error, str]]:
    """Keep the errors of one whole word that are more than a matter of capitals, each with its kind."""
    kept = [
        error
        for error in dict.fromkeys(errors)
        if (error.start, error.wrong) in {(word.start(), word[0]) for word in WORD.finditer(error.text)}
        and WORD.fullmatch(error.right)
        and error.wrong.lower() != error.right.lower()
    ]
    unknown = unknown_words({error.wrong for error in kept}, lang)
    return [(error, "nonword" if error.wrong in unknown else "realword") for error in kept]


def treebank_sentences(conllu: str) -> Iterator[tuple[str, bool, list[Error]]]:
    """Yield each sentence, whether it has a mark of a typo, and the typos that have a `CorrectForm`."""
    for block in conllu.split("\n\n"):
        if not (text := re.search(r"^# text = (.*)", block, re.MULTILINE)):
            continue
        errors, at = [], 0
        rows = (line.split("\t") for line in block.split("\n") if line[:1].isdigit())
        for number, form, _, _, _, features, _, _, _, notes in rows:
            # A range such as "2-3" repeats its words, and an empty node such as "8.1" is not in the text.
            if not number.isdigit() or (start := text[1].find(form, at)) < 0:
                continue
            at = start + len(form)
            if "Typo=Yes" in features and (right := re.search(r"CorrectForm=([^|]+)", notes)):
                errors.append(Error(text[1], start, form, right[1]))
        yield text[1], bool(re.search(r"Typo=Yes|CorrectForm=|\tgoeswith\t", block)), errors


def changed_words(written: str, corrected: str) -> list[Error]:
    """Compare two lines that have the same number of words, and find the words that were respelt."""
    before, after = list(WORD.finditer(written)), WORD.findall(corrected)
    return [
        Error(written, old.start(), old[0], new)
        for old, new in (zip(before, after, strict=True) if len(before) == len(after) else ())
        if 0 < OSA.distance(old[0], new) <= max(2, len(new) // 2)
    ]


def held_out_of_ua_gec(archive: Archive) -> Iterator[Error]:
    """Yield the spelling edits of the documents that no pack learns from, each in its paragraph."""
    for name, content in sorted(archive.read_matching(_UA_GEC_FILE.fullmatch).items()):
        if int(_UA_GEC_FILE.fullmatch(name)[1]) % HELD_OUT_EVERY:
            continue
        for line in content.decode().splitlines():
            written = _UA_GEC_EDIT.sub(r"\1", line)
            for edit in _UA_GEC_EDIT.finditer(line):
                if edit[3] == "Spelling":
                    start = len(_UA_GEC_EDIT.sub(r"\1", line[: edit.start()]))
                    yield Error(written, start, edit[1], edit[2])


def planted_in_definitions(thesaurus: Path, language: Language) -> Iterator[Error]:
    """Mistype one word of the thesaurus's labels in each of its definitions."""
    chance, terms, definitions = random.Random(1), set(), set()
    typist = Typist(language, chance)
    for triple in parse(path=thesaurus):
        if triple.predicate.value.endswith(("#prefLabel", "#altLabel")):
            terms.update(WORD.findall(triple.object.value.lower()))
        elif triple.predicate.value.endswith("#definition"):
            definitions.add(re.split(r"(?<=\.) (?=[A-Z])", " ".join(triple.object.value.split()))[0])
    for text in sorted(definitions):
        words = [word for word in WORD.finditer(text) if word[0] in terms and len(word[0]) > SHORTEST_WORD]
        if words := [word for word in words if word[0].isalpha()]:
            word = chance.choice(words)
            wrong = typist.mistype(word[0])
            yield Error(text[: word.start()] + wrong + text[word.end() :], word.start(), wrong, word[0])
