"""Synthesise English test speech with flite, recognise it, and keep the utterances for speech_english.py.

    python benchmarks/speech_corpus.py SENTENCES.txt FOLDER

SENTENCES.txt has a sentence on each line. Files that FOLDER already holds are kept.
"""

import argparse
import json
import random
import re
import subprocess
import time
from dataclasses import dataclass
from itertools import cycle, islice
from pathlib import Path
from tempfile import TemporaryDirectory

from ringspell.packs.pack import Pack
from ringspell.settings import Settings
from ringspell.speech.audio import SAMPLE_RATE, read_audio
from ringspell.speech.phonology import phonology_of
from ringspell.speech.recogniser import Recogniser, grammar_of
from ringspell.speech.spoken_lexicon import frequency_list
from ringspell.speech.utterances import Utterance, utterance_row
from ringspell_loaders.sources.packages import WORDFREQ, fetch
from ringspell_loaders.sources.wordfreq import read_frequencies

VOICES = ("slt", "rms", "awb")
COMMONEST = 20_000
MIN_PHONES = 4
N_BEST = 10
SENTENCE = re.compile(r"[A-Z][a-z']*(,? [A-Za-z][a-z']*){4,11}[.?!]")


@dataclass
class Part:
    name: str
    texts: list[str]
    voices: tuple[str, ...] = VOICES
    split: str = "open"
    n_best: int = N_BEST


def parts(by_frequency: list[str], lines: list[str]) -> list[Part]:
    """Deal out the words and sentences, so that training, development and test share none."""
    dictionary = phonology_of("en").dictionary
    common = islice((word for word in by_frequency if word in dictionary and word.isalpha()), COMMONEST)
    words = [word for word in common if len(dictionary[word][0]) >= MIN_PHONES]
    sentences = [
        line
        for line in dict.fromkeys(lines)
        if SENTENCE.fullmatch(line) and all(word in dictionary for word in Utterance("", (), line).words)
    ]
    random.Random(1).shuffle(words)
    random.Random(1).shuffle(sentences)
    train, development, test = words[:1500], words[1500:1740], words[1740:2250]
    listed = [
        Part("words-development", development, VOICES[:2]),
        Part("words-train", train),
        Part("sentences-development", sentences[:40], VOICES[:2]),
        Part("words-test", test),
        Part("sentences-test", sentences[40:130]),
        # Stands in for awb's third of the training words, to train a model that has never heard awb.
        Part("words-train-without-awb", train[2::3], VOICES[:2]),
    ]
    for split in ("phones", "rules"):
        listed.append(Part(f"words-{split}", test[:240], split=split, n_best=1))
        listed.append(Part(f"sentences-{split}", sentences[40:85], split=split, n_best=1))
    return listed


def record(part: Part, recogniser: Recogniser, target: Path) -> None:
    """Write the part's utterances, each with the voice in its id and the `seconds` of its audio."""
    rows, spent = [], 0.0
    with TemporaryDirectory() as folder:
        wav = f"{folder}/speech.wav"
        for number, (text, voice) in enumerate(zip(part.texts, cycle(part.voices))):
            subprocess.run(["flite", "-voice", voice, "-t", text, "-o", wav], check=True)
            started = time.process_time()
            samples = read_audio(wav)
            utterance = Utterance(f"{voice}-{number}", recogniser.recognise(samples, part.n_best), text)
            spent += time.process_time() - started
            rows.append(
                utterance_row(utterance, recogniser.phonology) | {"seconds": len(samples) / 2 / SAMPLE_RATE}
            )
    target.write_text("".join(json.dumps(row) + "\n" for row in rows))
    ratio = spent / sum(row["seconds"] for row in rows)
    print(f"{part.name}: {len(rows)} utterances, {ratio:.2f} s of CPU time for a second of audio", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sentences", type=Path)
    parser.add_argument("folder", type=Path)
    arguments = parser.parse_args()
    settings = Settings.load()
    words = frequency_list(Pack.provide(settings, "en").lexicon, phonology_of("en"))
    # Test words come from the raw list, so they include names and words that the pack lacks.
    by_frequency = read_frequencies(fetch([WORDFREQ], settings.home / "downloads")[WORDFREQ], "en")
    arguments.folder.mkdir(parents=True, exist_ok=True)
    for part in parts(list(by_frequency), arguments.sentences.read_text(encoding="utf-8").splitlines()):
        if not (target := arguments.folder / f"{part.name}.jsonl").exists():
            record(part, Recogniser(grammar_of(words, part.split)), target)


if __name__ == "__main__":
    main()
