"""The texts that peers.py gives to every checker, and the made-up languages of its growth rows."""

import lzma
import random
from itertools import accumulate, islice
from pathlib import Path

from ringspell.evaluation.cases import Case
from ringspell_loaders.cases import parse_cases, read_text

CASE_FILES = {"en": ("en-web", "en-learner", "en-astronomy"), "uk": ("uk",)}
ONSETS = [*"bcdfghjklmnprstvwz", "br", "ch", "cl", "dr", "fl", "gr", "pl", "sh", "st", "tr"]
CODAS = ["", "", "", "", "l", "m", "n", "r", "s", "t"]
RELATIONS = ["cooccurs"] * 6 + ["synonym", "broader", "related", "derived"]


def misspellings(data: Path, lang: str, most: int) -> list[Case]:
    paths = [data / "errors" / f"{name}.tsv" for name in CASE_FILES[lang]]
    cases = (case for path in paths for case in parse_cases(read_text(path), path.name))
    return list(islice((case for case in cases if case.kind == "nonword"), most))


def warm_up(data: Path, lang: str, sentences: int) -> list[str]:
    """Return other sentences than those measured, with other misspellings."""
    chance = random.Random(1)
    lines = [line.split() for line in read_text(data / "clean" / f"{lang}.txt").splitlines()]
    return [_mistyped(words, chance).text for words in lines if any(map(_is_long, words))][:sentences]


def clean_prose(data: Path, characters: int) -> str:
    with lzma.open(data / "corpus" / "en-oanc.txt.xz", "rt", encoding="utf-8") as file:
        return "".join(file.readlines(characters))


def made_up_words(count: int) -> list[str]:
    """Return words from the commonest down. A shorter list is the start of a longer one."""
    chance, words = random.Random(1), {}
    while len(words) < count:
        syllables = range(chance.choice([2, 2, 3, 3, 4]))
        words["".join(chance.choice(part) for _ in syllables for part in (ONSETS, "aeiou", CODAS))] = None
    return list(words)


def word_list(words: list[str]) -> list[str]:
    return [f"{word}\t{10**8 // (rank + 30)}" for rank, word in enumerate(words)]


def link_table(words: list[str], count: int) -> list[str]:
    """The ends follow a Zipf law, so in a larger graph the common words have more links too."""
    chance = random.Random(2)
    ends = chance.choices(words, cum_weights=_zipf(words), k=2 * count)
    pairs = zip(ends[::2], ends[1::2], strict=True)
    return ["word\trelation\trelated", *(f"{a}\t{chance.choice(RELATIONS)}\t{b}" for a, b in pairs if a != b)]


def made_up_cases(words: list[str], count: int, seed: int) -> list[Case]:
    chance, weights = random.Random(seed), _zipf(words)
    sentences = (chance.choices(words, cum_weights=weights, k=10) for _ in range(count))
    return [_mistyped(sentence, chance) for sentence in sentences]


def _zipf(words: list[str]) -> list[float]:
    return list(accumulate((rank + 30) ** -0.85 for rank in range(len(words))))


def _is_long(word: str) -> bool:
    return len(word) > 4 and word.isalpha()


def _mistyped(words: list[str], chance: random.Random) -> Case:
    """Swap two letters of one word."""
    place = chance.choice([place for place, word in enumerate(words) if _is_long(word)])
    right = words[place]
    at = chance.randrange(1, len(right) - 1)
    wrong = right[:at] + right[at + 1] + right[at] + right[at + 2 :]
    text = " ".join([*words[:place], wrong, *words[place + 1 :]])
    return Case(text, sum(len(word) + 1 for word in words[:place]), wrong, right)
