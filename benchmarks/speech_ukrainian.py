"""Measure Ukrainian decoding over the full lexicon. There is no recogniser, so its errors are simulated.

    python benchmarks/speech_ukrainian.py SENTENCES.txt

SENTENCES.txt has a sentence on each line.
"""

import argparse
import random
import re
from pathlib import Path

import numpy as np
from speech_report import measure, measure_nearest, peak_memory

from ringspell.packs.pack import Pack
from ringspell.settings import Settings
from ringspell.speech.phonology import phonology_of
from ringspell.speech.spoken_lexicon import SpokenLexicon
from ringspell.speech.training import Example, train
from ringspell.speech.utterances import Hypothesis, Utterance

UKRAINIAN = phonology_of("uk")
SECONDS_A_PHONE = 0.07
"""Brisk speech, with no pauses."""

N_BEST = 10
LOST, CHANGED, ADDED = 0.05, 0.165, 0.04
"""Chances for each phone, set to give about the published share of correct phones in words, 78%."""

ALIKE = "е и і|о у а|б п|д д' т т'|г х|ґ к|ж ш|з з' с с'|дж ч|дз дз' ц ц'|л л' р р' й|м н н'|в ф у"
SENTENCE = re.compile(r"[^\W\d][^\W\d'’]*(,? [^\W\d]+(['’-][^\W\d]+)?){4,11}[.?!]")


def heard_as(phone, chance):
    """Lose a phone, or change it (four times in five for one like it); then perhaps add a stray one."""
    draw = chance.random()
    alike = [other for group in ALIKE.split("|") if phone in group.split() for other in group.split()]
    others = [other for other in (alike if chance.random() < 0.8 else UKRAINIAN.phones) if other != phone]
    piece = [] if draw < LOST else [chance.choice(others)] if draw < LOST + CHANGED else [phone]
    return UKRAINIAN.encode(piece + [chance.choice(UKRAINIAN.phones)] * (chance.random() < ADDED))


def simulated(text, chance):
    """Make an utterance without durations or scores, which could only hand the decoder invented hints."""
    said = UKRAINIAN.names("".join(ways[0] for ways in UKRAINIAN.pronounce(Utterance("", (), text).words)))
    first = [heard_as(phone, chance) for phone in said]
    hypotheses = ["".join(first)]
    for _ in range(N_BEST - 1):
        # As in a real N-best list, a further hypothesis repeats most of the first one's errors.
        start = chance.randrange(len(said))
        stretch = [heard_as(phone, chance) for phone in said[start : start + 2]]
        hypotheses.append("".join([*first[:start], *stretch, *first[start + 2 :]]))
    return Utterance(text, tuple(Hypothesis.bare(each) for each in dict.fromkeys(hypotheses) if each), text)


def seconds(utterances):
    return SECONDS_A_PHONE * sum(len(Example.of(each, UKRAINIAN).said) for each in utterances)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sentences", type=Path)
    lines = parser.parse_args().sentences.read_text(encoding="utf-8").splitlines()
    settings, chance = Settings.load(), random.Random(1)
    pack = Pack.provide(settings, "uk")
    tree = SpokenLexicon.provide(pack, settings.home).tree
    print(f"{len(tree.words.values):,} forms, {len(tree.words.bounds) - 1:,} pronunciations; {peak_memory()}")

    common = pack.lexicon.forms.words(np.argsort(-pack.lexicon.log_frequency, kind="stable")[:20_000])
    words = [
        word
        for word, ways in zip(common, UKRAINIAN.pronounce(common), strict=True)
        if ways and len(ways[0]) >= 4
    ]
    words = [simulated(word, chance) for word in chance.sample(words, 1800)]
    model, test = train([Example.of(each, UKRAINIAN) for each in words[:1500]], UKRAINIAN), words[1500:]
    measure_nearest("words, nearest entry", test, "uk", settings, isolated=True)
    measure("words", model, test, settings, isolated=True, seconds=seconds(test))

    lines = [
        line
        for line in lines
        if SENTENCE.fullmatch(line) and all(UKRAINIAN.pronounce(Utterance("", (), line).words))
    ]
    test = [simulated(line, chance) for line in chance.sample(lines, min(60, len(lines)))]
    measure_nearest("sentences, nearest entries", test, "uk", settings)
    measure("post-processor, no penalty", model, test, settings, interpret=False, word_penalty=0)
    measure("post-processor", model, test, settings, interpret=False)
    measure("+ interpreter", model, test, settings, seconds=seconds(test))
    print(peak_memory())


if __name__ == "__main__":
    main()
