"""Every word that can be decoded: the pack's forms, and after them the rest of the pronouncing dictionary."""

import re
import shutil
from collections.abc import Iterator, Sequence
from itertools import chain
from pathlib import Path
from typing import NamedTuple

import numpy as np
from filelock import FileLock
from numpy.typing import NDArray

from ringspell.arrays.spellings import Spellings
from ringspell.arrays.storage import mapped, save
from ringspell.arrays.types import Floats, Ints
from ringspell.errors import PackError
from ringspell.packs.automaton import MAX_LETTERS, Automaton
from ringspell.packs.lexicon import Lexicon
from ringspell.packs.pack import Pack
from ringspell.speech.extra import sphinx_model
from ringspell.speech.phonology import Phonology, phonology_of
from ringspell.speech.tree import PronunciationTree
from ringspell.text.progress import announce

FORMAT = 1

_BATCH = 100_000
_LISTING = "files.txt"
_PLAIN_WORD = re.compile(r"[^\W\d]+(?:['-][^\W\d]+)*")  # The dictionary also has "a.m." and "'bout".


class SpokenLexicon(NamedTuple):
    """A word's number is its number in the pack, or the pack's size plus its place among `unlisted`."""

    tree: PronunciationTree
    unlisted: Automaton
    priors: Floats
    """The log frequency of every word."""

    @classmethod
    def of(cls, lexicon: Lexicon, phonology: Phonology) -> "SpokenLexicon":
        """Pronounce every word, and build the tree."""
        listed = list(phonology.dictionary)
        unlisted = sorted(
            word
            for word, index in zip(listed, lexicon.forms.indexes(Spellings.of(listed)).tolist(), strict=True)
            if index < 0 and _PLAIN_WORD.fullmatch(word)
        )
        rarest = float(lexicon.log_frequency.min())
        priors = np.append(lexicon.log_frequency, _unlisted_priors(unlisted, phonology, rarest))
        batches = chain(_batches(lexicon), [(len(lexicon.log_frequency), unlisted)])
        sounds, numbers = map(
            np.concatenate, zip(*(_pronounced(*batch, phonology) for batch in batches), strict=True)
        )
        if not len(numbers):
            raise PackError(
                f'no word of the "{phonology.lang}" pack can be pronounced. Build the pack again.'
            )
        tree = PronunciationTree.of(sounds, numbers, priors[numbers])
        return cls(tree, Automaton.of(unlisted), priors.astype(np.float32))

    @classmethod
    def provide(cls, pack: Pack, home: Path) -> "SpokenLexicon":
        """Map the one kept under the home, building it first if it is missing, stale or damaged."""
        phonology = phonology_of(pack.lang)
        folder = home / "speech" / pack.lang / f"{FORMAT}-{pack.manifest.stamp}-{phonology.stamp:x}"
        if not _is_whole(folder):
            announce(f"Building the pronunciation tree of the {pack.lang} pack. This happens once.")
            try:
                folder.parent.mkdir(parents=True, exist_ok=True)
                with FileLock(folder.parent.with_suffix(".lock")):
                    if not _is_whole(folder):
                        _keep(cls.of(pack.lexicon, phonology), folder)
            except OSError as error:
                announce(f"warning: can't keep it in {folder.parent}: {error.strerror}.")
                return cls.of(pack.lexicon, phonology)
        return mapped(folder, "spoken", cls)

    def spellings(self, lexicon: Lexicon, words: Ints) -> list[str]:
        """Write out words that are given by number."""
        size = len(lexicon.log_frequency)
        listed = iter(lexicon.forms.words(words[words < size]))
        unlisted = iter(self.unlisted.words(words[words >= size] - size))
        return [next(listed if word < size else unlisted) for word in words.tolist()]


def frequency_list(lexicon: Lexicon, phonology: Phonology, size: int = 150_000) -> list[tuple[str, float]]:
    """Return the usual pronunciation and the frequency of the pack's commonest forms.

    The published inventories were made from a list of about this size.
    """
    forms = np.argsort(-lexicon.log_frequency, kind="stable")[:size]
    frequencies = np.exp(lexicon.log_frequency[forms].astype(float)).tolist()
    pronounced = zip(phonology.pronounce(lexicon.forms.words(forms)), frequencies, strict=True)
    return [(ways[0], frequency) for ways, frequency in pronounced if ways]


def _batches(lexicon: Lexicon) -> Iterator[tuple[int, list[str]]]:
    size = len(lexicon.log_frequency)
    for first in range(0, size, _BATCH):
        yield first, lexicon.forms.words(np.arange(first, min(first + _BATCH, size)))


def _pronounced(first: int, words: Sequence[str], phonology: Phonology) -> tuple[NDArray[np.bytes_], Ints]:
    """Return all the pronunciations of words numbered from `first`, and each one's word."""
    choices = [[way for way in ways if len(way) <= MAX_LETTERS] for ways in phonology.pronounce(words)]
    numbers = np.arange(first, first + len(words), dtype=np.int32).repeat([len(ways) for ways in choices])
    return np.array([way for ways in choices for way in ways], np.bytes_), numbers


def _unlisted_priors(words: Sequence[str], phonology: Phonology, rarest: float) -> Floats:
    if not phonology.frequency_file:
        return np.full(len(words), rarest)
    path = sphinx_model(phonology.frequency_file)
    from pocketsphinx import LogMath, NGramModel

    model, logarithms = NGramModel.readfile(str(path)), LogMath()
    return np.maximum([logarithms.log_to_ln(model.prob([word])) for word in words], rarest)


def _listing(folder: Path) -> str:
    files = ((path.name, path.stat()) for path in sorted(folder.glob("*.npy")))
    return "".join(f"{name} {status.st_size} {status.st_mtime_ns}\n" for name, status in files)


def _is_whole(folder: Path) -> bool:
    """Compiled loops trust the arrays, so one that was touched since the build is not used."""
    try:
        return (folder / _LISTING).read_bytes() == _listing(folder).encode() != b""
    except OSError:
        return False


def _keep(spoken: SpokenLexicon, folder: Path) -> None:
    """Replace the language's older trees. The listing comes last, so an interrupted build is never used."""
    shutil.rmtree(folder.parent, ignore_errors=True)
    folder.mkdir(parents=True, exist_ok=True)
    save(folder, "spoken", spoken)
    (folder / _LISTING).write_bytes(_listing(folder).encode())
