"""A line of figures for one way of decoding, as both speech benchmarks print it."""

import resource
import time

from speech_nearest import nearest_sequences, nearest_words

from ringspell.packs.pack import Pack
from ringspell.speech.decoder import SpeechDecoder
from ringspell.speech.evaluation import Evaluation, evaluated
from ringspell.speech.phonology import phonology_of
from ringspell.speech.spoken_lexicon import SpokenLexicon

N_BEST = 5


def measure(label, model, utterances, settings, *, isolated=False, seconds=None, **options):
    """Decode with the product. Given the `seconds` of speech, also say how fast it is once warm."""
    with SpeechDecoder.open(model, settings, **options) as decoder:
        decoder.decode(utterances[0], N_BEST, isolated=isolated)
        cpu, wall = time.process_time(), time.perf_counter()
        counts = evaluated(decoder, utterances, N_BEST, isolated=isolated)
        cpu, wall = time.process_time() - cpu, time.perf_counter() - wall
    _print(label, counts)
    if seconds:
        print(f"  a second of speech: {cpu / seconds:.3f} s of CPU time, {wall / seconds:.3f} s of wall time")


def measure_nearest(label, utterances, lang, settings, *, isolated=False, **options):
    """Decode with the baseline."""
    pack = Pack.provide(settings, lang)
    spoken, counts = SpokenLexicon.provide(pack, settings.home), Evaluation()
    nearest = nearest_words if isolated else nearest_sequences
    for utterance in utterances:
        found = nearest(utterance, spoken, len(phonology_of(lang).phones), N_BEST, **options)
        counts.add_words(
            utterance.words, [" ".join(spoken.spellings(pack.lexicon, words)) for words in found]
        )
    _print(label, counts)


def peak_memory():
    return f"peak memory: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MiB"


def _print(label, counts):
    rates = ", ".join(f"{name} {rate:.3f}" for name, rate in counts.rates().items() if rate is not None)
    print(f"{label}: {counts.utterances} utterances, {counts.words} words, {rates}", flush=True)
