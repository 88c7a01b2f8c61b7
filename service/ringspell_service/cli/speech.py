"""`ringspell speech`: from recordings to phones, and from phones to words."""

from __future__ import annotations

import codecs
import math
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ringspell_service.cli.options import (
    Command,
    format_option,
    lang_option,
    required_lang,
    settings_from,
    store_options,
)
from ringspell_service.cli.output import print_json, print_rows, printable, warn

if TYPE_CHECKING:
    from ringspell.settings import Settings
    from ringspell.speech.decoder import SpeechDecoder
    from ringspell.speech.phonology import Phonology
    from ringspell.speech.utterances import Utterance

_utterances_argument = click.argument("path", metavar="UTTERANCES.jsonl")
_config_option = click.option(
    "--config", metavar="FILE", help="Settings file. Default: the nearest ringspell.toml."
)
_json_option = click.option(
    "--format", type=click.Choice(["json"]), expose_value=False, help="The output is always JSON Lines."
)
_split_option = click.option(
    "--split",
    type=click.Choice(["rules", "open"]),
    default="open",
    help="Divide words by the language's rules, or after every vowel (the default).",
)


def _decoder_options(command: Command) -> Command:
    for option in (
        store_options,
        click.option("--max-distance", type=int, metavar="N", help="The widest ring; 0 turns the graph off."),
        click.option("--no-interpreter", is_flag=True, help="Don't rerank by the language model and rings."),
        click.option("--word-penalty", type=float, metavar="X", help="The cost of each new word, in nats."),
        click.option("--n-best", type=click.IntRange(1, 100), default=5, metavar="N", help="Default: 5."),
        click.option("--model", required=True, metavar="MODEL", help="A file made by `speech train`."),
        lang_option,
    ):
        command = option(command)
    return command


@click.group()
def speech() -> None:
    """Turn speech into words, by way of syllables.

    An utterance is one line of JSON. Only training and evaluation need "text". Durations and scores are
    optional.

    \b
      {"id": "u1", "text": "cat", "hypotheses": [{"score": -41.2, "phones":
        [{"phone": "K", "duration": 0.08, "score": -9.5}, {"phone": "AE"}, {"phone": "T"}]}]}

    A bad line or recording is reported and skipped. The rest is done, and the exit status is 2.
    """


@speech.command()
@lang_option
@_split_option
@format_option()
@_config_option
def syllables(split: str, output_format: str, **flags: Any) -> None:
    """List a language's syllables, the commonest first."""
    settings, phonology = _language(flags)
    from ringspell.speech.syllables import inventory

    shares = inventory(_frequency_list(settings, phonology), phonology, split)
    print_rows(
        (
            {"syllable": " ".join(phonology.names(unit)), "per_million": float(f"{share * 1e6:.5g}")}
            for unit, share in shares.items()
        ),
        output_format,
    )


@speech.command()
@click.argument("paths", metavar="WAV...", nargs=-1, required=True)
@click.option(
    "--units", type=click.Choice(["syllables", "phones"]), default="syllables", help="Of the grammar."
)
@_split_option
@click.option("--n-best", type=click.IntRange(1, 100), default=10, metavar="N", help="Default: 10.")
@click.option("--transcripts", is_flag=True, help='Take "text" from the .txt file beside each recording.')
@click.option(
    "--jobs", type=click.IntRange(1, 256), metavar="N", help="Processes. Default: one for each core."
)
@click.option("--lang", metavar="L", default="en", help="Only English has a recogniser.")
@_json_option
@_config_option
def recognise(
    paths: tuple[str, ...],
    units: str,
    split: str,
    n_best: int,
    transcripts: bool,
    jobs: int | None,
    **flags: Any,
) -> int:
    """Print the N best phone sequences of each English recording."""
    settings, phonology = _language(flags)
    from ringspell.errors import InputError
    from ringspell.speech.audio import read_audio
    from ringspell.speech.recogniser import LANG, grammar_of
    from ringspell.speech.recognising import recognise_all, usable_cores
    from ringspell.speech.utterances import Utterance, utterance_row

    if phonology.lang != LANG:
        raise InputError(
            f'there is no recogniser for "{phonology.lang}". Give your own one\'s output to decode.'
        )
    status = 0

    def recordings() -> Iterator[tuple[tuple[str, str | None], bytes]]:
        nonlocal status
        for path in paths:
            try:
                samples, text = read_audio(path), _transcript(path) if transcripts else None
            except InputError as error:
                status = _report(error)
            else:
                yield (path, text), samples

    grammar = grammar_of(_frequency_list(settings, phonology), "phones" if units == "phones" else split)
    jobs = min(jobs or usable_cores(), len(paths))
    for (path, text), hypotheses in recognise_all(recordings(), grammar, n_best, jobs):
        if hypotheses:
            print_json(utterance_row(Utterance(Path(path).stem, hypotheses, text), phonology))
        else:
            status = _report(InputError.at(path, None, "no speech was heard in it. Check the recording."))
    return status


@speech.command()
@_utterances_argument
@lang_option
@click.option(
    "--out", required=True, metavar="MODEL", type=click.Path(dir_okay=False), help="The file to write."
)
@format_option()
@_config_option
def train(path: str, out: str, output_format: str, **flags: Any) -> int:
    """Learn how a recogniser hears each phone, from utterances with known text."""
    _, phonology = _language(flags)
    from ringspell.errors import InputError
    from ringspell.speech import training

    if Path(out).exists() and Path(path).exists() and Path(out).samefile(path):
        raise InputError.at(out, None, "the model would replace the utterances. Give --out another name.")
    utterances, examples = _Utterances(path, phonology), []
    for place, utterance in utterances:
        try:
            examples.append(training.Example.of(utterance, phonology))
        except InputError as error:
            warn(f"{place}: skipped: {error}")
    model = training.train(examples, phonology)
    model.save(out)
    print_rows([{"model": out, "utterances": len(examples), "pieces": len(model.pieces)}], output_format)
    return utterances.status


@speech.command()
@_utterances_argument
@_decoder_options
@click.option("--isolated", is_flag=True, help="Each utterance is one word.")
@_json_option
def decode(path: str, n_best: int, isolated: bool, **flags: Any) -> int:
    """Print the best word sequences for each utterance."""
    with _decoder(flags) as decoder:
        utterances = _Utterances(path, decoder.phonology)
        for place, utterance in utterances:
            results = decoder.decode(utterance, n_best, isolated=isolated)
            if not results:
                warn(f"{place}: no word fits these phones.{' Try without --isolated.' if isolated else ''}")
            print_json({"id": utterance.id, "results": [result._asdict() for result in results]})
    return utterances.status


@speech.command()
@_utterances_argument
@_decoder_options
@click.option("--isolated/--sentences", default=None, help="Default: isolated, if every text is one word.")
@format_option()
def evaluate(path: str, n_best: int, isolated: bool | None, output_format: str, **flags: Any) -> int:
    """Report phone correctness, and word error in the first result and the best of N."""
    from ringspell.errors import InputError

    with _decoder(flags) as decoder:
        from ringspell.speech.evaluation import evaluated

        utterances, known = _Utterances(path, decoder.phonology), []
        for place, utterance in utterances:
            if utterance.words:
                known.append(utterance)
            else:
                warn(f'{place}: skipped: the utterance has no "text".')
        if not known:
            raise InputError.at(
                path, None, 'there is nothing to evaluate. Give utterances that have a "text".'
            )
        if isolated is None:
            isolated = all(len(utterance.words) == 1 for utterance in known)
        counts = evaluated(decoder, known, n_best, isolated=isolated)
    row = {
        "mode": "isolated" if isolated else "sentences",
        "utterances": counts.utterances,
        "words": counts.words,
    }
    print_rows([row | counts.rates() | {"n_best": n_best}], output_format)
    return utterances.status


class _Utterances:
    """The good lines of a file, each after its place. A bad one is reported, and sets the exit status."""

    def __init__(self, path: str, phonology: Phonology) -> None:
        self._path, self._phonology = path, phonology
        self.status = 0

    def __iter__(self) -> Iterator[tuple[str, Utterance]]:
        from ringspell.errors import InputError
        from ringspell.speech.utterances import parse_utterance
        from ringspell_loaders.streams import name_of

        number = 0
        for number, line in enumerate(_lines(self._path, self._phonology.lang), 1):
            place = f"{name_of(self._path)}, line {number}"
            try:
                utterance = parse_utterance(line, self._phonology) if line.strip() else None
            except InputError as error:
                self.status = _report(InputError(f"{place}: {error}"))
            else:
                if utterance:
                    yield place, utterance
        if not number:
            warn(f"{name_of(self._path)} is empty.")


def _lines(path: str, lang: str) -> Iterator[str | bytes]:
    """Leave UTF-8 undecoded, so that a damaged byte spoils only its own line."""
    from ringspell.documents.decoding import BinaryFileError, detect
    from ringspell.errors import InputError
    from ringspell_loaders.streams import MAX_LINE, as_text, name_of, open_bytes

    with open_bytes(path) as stream:
        try:
            found = detect(stream.peek(), name=name_of(path), lang=lang)
        except BinaryFileError:
            raise InputError.at(
                name_of(path), None, "not text. Give the output of `speech recognise`."
            ) from None
        except InputError:
            found = None
        if found and found.name != "utf-8":
            yield from as_text(stream, name_of(path), encoding=found.name)
            return
        while line := stream.readline(MAX_LINE):
            yield from line.removeprefix(codecs.BOM_UTF8).splitlines()


def _transcript(recording: str) -> str:
    from ringspell_loaders.streams import open_text

    with open_text(Path(recording).with_suffix(".txt"), lang="en") as file:
        return " ".join(file.read().split())


def _report(error: Exception) -> int:
    click.echo(f"error: {printable(str(error))}", err=True)
    return 2


def _language(flags: dict[str, Any]) -> tuple[Settings, Phonology]:
    from ringspell.speech.extra import require_extra
    from ringspell.speech.phonology import phonology_of

    require_extra()
    settings = settings_from(flags)
    return settings, phonology_of(required_lang(settings))


def _frequency_list(settings: Settings, phonology: Phonology) -> list[tuple[str, float]]:
    from ringspell.packs.pack import Pack
    from ringspell.speech.spoken_lexicon import frequency_list

    return frequency_list(Pack.provide(settings, phonology.lang).lexicon, phonology)


@contextmanager
def _decoder(flags: dict[str, Any]) -> Iterator[SpeechDecoder]:
    path, penalty, plain = flags.pop("model"), flags.pop("word_penalty"), flags.pop("no_interpreter")
    if penalty is not None and not math.fabs(penalty) <= 1000:
        raise click.BadParameter("give a number from -1000 to 1000.", param_hint="--word-penalty")
    settings, phonology = _language(flags)
    from ringspell.speech.decoder import SpeechDecoder
    from ringspell.speech.model import SpeechModel

    model = SpeechModel.load(path, phonology)
    with SpeechDecoder.open(model, settings, word_penalty=penalty, interpret=not plain) as decoder:
        yield decoder
