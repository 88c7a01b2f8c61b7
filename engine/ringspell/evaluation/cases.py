"""Known misspellings in their sentences."""

import random
from collections.abc import Sequence
from dataclasses import dataclass, replace

from ringspell.corrector import Corrector
from ringspell.knowledge.knowledge import Knowledge
from ringspell.knowledge.vocabulary import Vocabulary
from ringspell.text.folding import fold
from ringspell.text.names import bare_words
from ringspell.text.tokens import WORD


@dataclass(frozen=True, slots=True)
class Case:
    """`text[start:end]` is `wrong`, and should be `right`."""

    text: str
    start: int
    wrong: str
    right: str
    kind: str = ""
    line: int | None = None
    """Where the case stands in its file."""
    is_query: bool = False
    """Then `wrong` is the whole text, `suggest` answers it, and it may be right as it is."""

    @classmethod
    def of_query(cls, query: str, right: str, kind: str = "", line: int | None = None) -> "Case":
        kind = kind or ("right" if bare_words(query) == bare_words(right) else "mistyped")
        return cls(query, 0, query, right, kind, line, is_query=True)

    @property
    def end(self) -> int:
        return self.start + len(self.wrong)


def knowledge_of(corrector: Corrector) -> Knowledge:
    """Return the pack, words and graph of a corrector whose language is set."""
    return corrector.library.knowledge(corrector.settings, str(corrector.settings.lang))


def with_kinds(cases: Sequence[Case], vocabulary: Vocabulary) -> list[Case]:
    """Give a kind to each case that has none: `realword` if the lexicon lists all that was written."""

    def kind(case: Case) -> str:
        words = [fold(word) for word in WORD.findall(case.wrong)]
        return "realword" if vocabulary.look_up(words).listed.all() else "nonword"

    return [case if case.kind else replace(case, kind=kind(case)) for case in cases]


def sentences_of(cases: Sequence[Case]) -> list[str]:
    return list(dict.fromkeys(case.text for case in cases))


def split_by_sentence(cases: Sequence[Case], seed: int, most: int) -> tuple[list[Case], list[Case]]:
    """Part the cases at random by sentence. The first part has half of the sentences, up to `most`."""
    sentences = sorted(sentences_of(cases))
    first = set(random.Random(seed).sample(sentences, min((len(sentences) + 1) // 2, most)))
    return [case for case in cases if case.text in first], [case for case in cases if case.text not in first]
