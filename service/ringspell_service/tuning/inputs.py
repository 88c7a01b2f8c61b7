"""Open a corrector with the cases and the clean text to measure it on."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from ringspell.corrector import Corrector
from ringspell.errors import InputError
from ringspell.evaluation.cases import Case, knowledge_of, sentences_of, with_kinds
from ringspell.evaluation.planting import plant_typos
from ringspell.settings import Settings
from ringspell.text.progress import announce
from ringspell_loaders.cases import is_case_file, parse_cases, read_text
from ringspell_loaders.streams import name_of
from ringspell_service.tuning.queries import is_query_file, parse_queries


class Inputs(NamedTuple):
    name: str
    cases: list[Case]
    planted: bool
    clean: str | None
    seed: int


@contextmanager
def opened(
    settings: Settings,
    path: str,
    clean_path: str | None,
    seed: int,
    encoding: str | None,
    right: Sequence[str] = (),
) -> Iterator[tuple[Corrector, Inputs]]:
    """The files are read first, so that a fault in one is found before a pack is built."""
    name, text = name_of(path), read_text(path, encoding=encoding, lang=settings.lang)
    if right or is_query_file(text):
        # Queries have one method, whatever prose is checked with.
        cases, settings = parse_queries(text, name, right), settings.changed(method="context")
    else:
        cases = parse_cases(text, name) if is_case_file(text, name) else []
    clean = read_text(clean_path, encoding=encoding, lang=settings.lang) if clean_path else None
    with Corrector.open(settings=settings) as unset:
        if not (lang := unset.language_of("\n".join(sentences_of(cases)) or text)):
            raise InputError.at(name, None, "can't tell its language. Name it with --lang.")
        corrector = unset.using(lang=lang)
        knowledge = knowledge_of(corrector)
        if cases:
            yield corrector, Inputs(name, with_kinds(cases, knowledge.vocabulary), False, clean, seed)
            return
        if not (cases := plant_typos(text, knowledge, seed)):
            raise InputError.at(name, None, f'has no "{lang}" word to plant a typo in. Check --lang.')
        announce(f"{name} is plain text: planted {len(cases):,} typos in it, with seed {seed}.")
        yield corrector, Inputs(name, cases, True, clean, seed)
