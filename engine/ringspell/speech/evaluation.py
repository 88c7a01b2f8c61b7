"""Count the errors of the recogniser, in phones, and of the decoder, in words."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from rapidfuzz.distance import Levenshtein

from ringspell.errors import InputError
from ringspell.speech.decoder import SpeechDecoder
from ringspell.speech.training import Example
from ringspell.speech.utterances import Utterance
from ringspell.text.progress import track


@dataclass(slots=True)
class Evaluation:
    """Errors are substitutions, deletions and insertions, so a rate can be above 1."""

    utterances: int = 0
    phones: int = 0
    phones_missed: int = 0
    phones_inserted: int = 0
    words: int = 0
    errors_at_1: int = 0
    errors_at_n: int = 0

    def add_phones(self, said: str, heard: str) -> None:
        """Compare the recogniser's first hypothesis with the pronunciation of the text."""
        edits = [edit.tag for edit in Levenshtein.editops(said, heard)]
        self.phones += len(said)
        self.phones_inserted += edits.count("insert")
        self.phones_missed += len(edits) - edits.count("insert")

    def add_words(self, said: Sequence[str], texts: Sequence[str]) -> None:
        """Compare the decoder's texts, best first, with the words that were said. A homophone is an error."""
        errors = [Levenshtein.distance(said, text.split()) for text in texts or [""]]
        self.utterances += 1
        self.words += len(said)
        self.errors_at_1 += errors[0]
        self.errors_at_n += min(errors)

    def rates(self) -> dict[str, float | None]:
        """Return each rate, or None where nothing was counted."""
        fractions = {
            "phone_correctness": (self.phones - self.phones_missed, self.phones),
            "phone_error": (self.phones_missed + self.phones_inserted, self.phones),
            "word_error_at_1": (self.errors_at_1, self.words),
            "word_error_at_n": (self.errors_at_n, self.words),
        }
        return {name: round(part / whole, 4) if whole else None for name, (part, whole) in fractions.items()}


def evaluated(
    decoder: SpeechDecoder, utterances: Sequence[Utterance], n_best: int, *, isolated: bool
) -> Evaluation:
    """Decode utterances that have a text, and count the errors."""
    counts = Evaluation()
    for utterance in track(utterances, "decoding"):
        results = decoder.decode(utterance, n_best, isolated=isolated)
        counts.add_words(utterance.words, [result.text for result in results])
        # A word without a pronunciation is a word error, but there are no phones to compare.
        with suppress(InputError):
            counts.add_phones(Example.of(utterance, decoder.phonology).said, utterance.hypotheses[0].phones)
    return counts
