"""Measure English decoding on the synthetic speech that speech_corpus.py recognised.

python benchmarks/speech_english.py FOLDER [words] [sentences] [units]
"""

import argparse
import json
from dataclasses import replace
from pathlib import Path

from speech_report import measure, measure_nearest, peak_memory

from ringspell.settings import Settings
from ringspell.speech.evaluation import Evaluation
from ringspell.speech.phonology import phonology_of
from ringspell.speech.training import Example, train
from ringspell.speech.utterances import Hypothesis, parse_utterance

ENGLISH = phonology_of("en")


class Corpus:
    def __init__(self, folder):
        self._folder = folder

    def utterances(self, part):
        return [parse_utterance(line, ENGLISH) for line in self.lines(part)]

    def seconds(self, part):
        return sum(json.loads(line)["seconds"] for line in self.lines(part))

    def lines(self, part):
        return (self._folder / f"{part}.jsonl").read_text().splitlines()


def trained(utterances):
    return train([Example.of(utterance, ENGLISH) for utterance in utterances], ENGLISH)


def is_awb(utterance):
    return utterance.id.startswith("awb")


def words(corpus, settings):
    training, test = corpus.utterances("words-train"), corpus.utterances("words-test")
    model = trained(training)
    measure_nearest("words, nearest entry", test, "en", settings, isolated=True)
    measure("words", model, test, settings, isolated=True, seconds=corpus.seconds("words-test"))
    first = [replace(each, hypotheses=each.hypotheses[:1]) for each in test]
    measure("words, first hypothesis only", model, first, settings, isolated=True)
    bare = [
        replace(each, hypotheses=[Hypothesis.bare(one.phones) for one in each.hypotheses]) for each in test
    ]
    measure("words, no durations or scores", model, bare, settings, isolated=True)
    awb = list(filter(is_awb, test))
    measure("awb, heard in training", model, awb, settings, isolated=True)
    others = [each for each in training if not is_awb(each)] + corpus.utterances("words-train-without-awb")
    measure("awb, never heard", trained(others), awb, settings, isolated=True)


def sentences(corpus, settings):
    model, test = trained(corpus.utterances("words-train")), corpus.utterances("sentences-test")
    measure_nearest("sentences, nearest entries", test, "en", settings)
    measure_nearest("sentences, nearest entries, half an edit a word", test, "en", settings, edits_a_word=0.5)
    measure("post-processor, no penalty", model, test, settings, interpret=False, word_penalty=0)
    measure("post-processor", model, test, settings, interpret=False)
    measure("+ language model", model, test, settings.changed(max_distance=0))
    measure("+ rings", model, test, settings, seconds=corpus.seconds("sentences-test"))
    measure("all but the penalty", model, test, settings, word_penalty=0)


def units(corpus, settings):
    """Compare the three grammars on the same recordings."""
    for kind in ("words", "sentences"):
        size = len(corpus.lines(f"{kind}-phones"))
        for split in ("phones", "rules", "open"):
            counts = Evaluation()
            for line in corpus.lines(f"{kind}-{'test' if split == 'open' else split}")[:size]:
                utterance = parse_utterance(line, ENGLISH)
                counts.add_phones(Example.of(utterance, ENGLISH).said, utterance.hypotheses[0].phones)
            correct, error, *_ = counts.rates().values()
            print(f"{size} {kind}, {split}: {correct:.1%} correct, {error:.1%} error")


def main():
    tables = {table.__name__: table for table in (words, sentences, units)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("tables", nargs="*", default=list(tables))
    arguments = parser.parse_args()
    for name in arguments.tables:
        tables[name](Corpus(arguments.folder), Settings.load())
    print(peak_memory())


if __name__ == "__main__":
    main()
