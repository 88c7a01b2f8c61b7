"""The first level: pocketsphinx with a free grammar, in which any unit may follow any other."""

import math
from collections.abc import Iterable, Mapping
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

from ringspell.speech.extra import sphinx_model
from ringspell.speech.phonology import Phonology, phonology_of
from ringspell.speech.syllables import inventory
from ringspell.speech.utterances import Hypothesis

if TYPE_CHECKING:
    from pocketsphinx import Decoder

LANG = "en"
"""The language of the one acoustic model that pocketsphinx ships."""

FREQUENCY_POWER = 0.5
"""Flattens word frequencies, or the syllables of "the" and "of" would be heard everywhere."""

_FRAME_SECONDS = 0.01
_SCORE_SHIFT = 1 << 10  # pocketsphinx drops the ten lowest bits of its logarithms.
_END_LOG10 = -0.6
_PATHS_PER_HYPOTHESIS = 20  # Many paths of the lattice differ only in their pauses and syllable boundaries.


def grammar_of(words: Iterable[tuple[str, float]], split: str) -> dict[str, float]:
    """Return the units that `split` cuts from (pronunciation, frequency) pairs, each with its share."""
    flattened = ((pronunciation, frequency**FREQUENCY_POWER) for pronunciation, frequency in words)
    return inventory(flattened, phonology_of(LANG), split)


class Recogniser:
    """Hears English in the units of a grammar."""

    def __init__(self, shares: Mapping[str, float]) -> None:
        acoustic_model = str(sphinx_model("en-us/en-us"))
        from pocketsphinx import Decoder

        self.phonology = phonology_of(LANG)
        with TemporaryDirectory() as folder:
            dictionary, grammar = _write_grammar(shares, self.phonology, Path(folder))
            shared = {"hmm": acoustic_model, "dict": str(dictionary), "loglevel": "FATAL"}
            self._search = Decoder(**shared, lm=str(grammar), maxhmmpf=3000, maxwpf=20)
            self._aligner = Decoder(**shared, lm=None, bestpath=False)
        self._nats = _SCORE_SHIFT * math.log(self._search.config["logbase"])

    def recognise(self, samples: bytes, n_best: int) -> tuple[Hypothesis, ...]:
        """Return up to `n_best` different phone sequences, best first; none if no speech is heard."""
        _listen(self._search, samples)
        paths: dict[str, tuple[float, str]] = {}
        for path in islice(self._search.nbest() or (), n_best * _PATHS_PER_HYPOTHESIS):
            if path and path.hypstr:
                score = _SCORE_SHIFT * math.log(max(path.score, math.ulp(0)))
                phones = self.phonology.encode(path.hypstr.replace("_", " ").split())
                paths[phones] = max((score, path.hypstr), paths.get(phones, (-math.inf, "")))
        best = sorted(paths.items(), key=lambda item: -item[1][0])[:n_best]
        return tuple(self._timed(phones, units, score, samples) for phones, (score, units) in best)

    def _timed(self, phones: str, units: str, score: float, samples: bytes) -> Hypothesis:
        """Find each phone's duration and score. That takes two more passes: units, then phones."""
        try:
            self._aligner.set_align_text(units)
            _listen(self._aligner, samples)
            self._aligner.set_alignment()
            _listen(self._aligner, samples)
            aligned = [
                (round(entry.duration * _FRAME_SECONDS, 2), round(entry.score * self._nats, 2))
                for entry in self._aligner.get_alignment().phones()
                if self.phonology.code(entry.name)
            ]
        except RuntimeError:
            aligned = []
        # A poor hypothesis can fall out of the aligner's beam. Its phones are still worth having.
        durations, scores = (
            zip(*aligned, strict=True) if len(aligned) == len(phones) else [(None,) * len(phones)] * 2
        )
        return Hypothesis(phones, durations, scores, round(score, 2))


def _listen(decoder: "Decoder", samples: bytes) -> None:
    # The estimate of the noise would otherwise carry over, and a result depend on the files before it.
    decoder.reinit_feat()
    decoder.start_utt()
    decoder.process_raw(samples, full_utt=True)
    decoder.end_utt()


def _write_grammar(shares: Mapping[str, float], phonology: Phonology, folder: Path) -> tuple[Path, Path]:
    """Write each unit as a word, and the grammar as a unigram model: its tree search is the fastest."""
    entries, unigrams = [], ["-99 <s>", f"{_END_LOG10} </s>"]
    for unit, share in shares.items():
        phones = phonology.names(unit)
        entries.append(f"{'_'.join(phones)} {' '.join(phones)}\n")
        unigrams.append(f"{math.log10(share):.3f} {'_'.join(phones)}")
    dictionary, grammar = folder / "units.dict", folder / "units.lm"
    dictionary.write_text("".join(entries), encoding="ascii")
    arpa = ["\\data\\", f"ngram 1={len(unigrams)}", "", "\\1-grams:", *unigrams, "", "\\end\\", ""]
    grammar.write_text("\n".join(arpa), encoding="ascii")
    return dictionary, grammar
