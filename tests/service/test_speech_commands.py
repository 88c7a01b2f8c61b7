import json
import shutil
import subprocess
import sys

import pytest
import soundfile
import soxr

from ringspell.speech.model import SpeechModel
from tests.conftest import run_in


def line(name, phones, text=None):
    hypothesis = {"phones": [{"phone": phone} for phone in phones.split()]}
    return json.dumps({"id": name, "text": text, "hypotheses": [hypothesis]}, ensure_ascii=False) + "\n"


def rows(result):
    return [json.loads(each) for each in result.stdout.splitlines()]


@pytest.fixture
def speech(english_home, tmp_path):
    SpeechModel.untrained("en").save(tmp_path / "model")
    return lambda arguments, stdin="": run_in(
        english_home, "speech", *arguments.split(), stdin=stdin, cwd=tmp_path
    )


def test_there_are_fewer_open_syllables_than_syllables_by_rule(speech):
    opened, by_rule = (
        {row["syllable"] for row in rows(speech(f"syllables --lang en --split {split} --format json"))}
        for split in ("open", "rules")
    )
    assert "N D OW" in opened - by_rule
    assert "W IH N" in by_rule - opened
    assert len(opened) < len(by_rule)


@pytest.mark.skipif(not shutil.which("flite"), reason="needs flite to speak")
def test_from_recordings_to_words(speech, tmp_path):
    for word in ("computer", "information"):
        subprocess.run(["flite", "-voice", "rms", "-t", word, "-o", tmp_path / f"{word}.wav"], check=True)
        (tmp_path / f"{word}.txt").write_text(word.title())
    samples, rate = soundfile.read(tmp_path / "computer.wav", always_2d=True)
    soundfile.write(tmp_path / "computer.wav", soxr.resample(samples.repeat(2, axis=1), rate, 44100), 44100)
    (tmp_path / "notes.wav").write_text("not a sound")

    heard = speech("recognise computer.wav notes.wav information.wav --n-best 3 --transcripts --jobs 2")
    alone = speech("recognise computer.wav information.wav --n-best 3 --transcripts --jobs 1")
    assert heard.stdout == alone.stdout
    assert heard.returncode == 2
    assert "notes.wav: not audio" in heard.stderr
    assert [(row["id"], len(row["hypotheses"])) for row in rows(heard)] == [
        ("computer", 3),
        ("information", 3),
    ]
    phones = rows(heard)[0]["hypotheses"][0]["phones"]
    assert 0.3 < sum(phone["duration"] for phone in phones) < len(samples) / rate
    assert all(phone["score"] <= 0 for phone in phones)

    assert speech("train - --lang en --out trained", heard.stdout).returncode == 0
    decoded = rows(speech("decode - --lang en --model trained --isolated --n-best 2", heard.stdout))
    assert [(row["results"][0]["text"], len(row["results"])) for row in decoded] == [
        ("computer", 2),
        ("information", 2),
    ]


def test_bad_lines_are_named_and_the_others_are_decoded(speech, tmp_path):
    lines = [
        line("a", "DH AH K AE T"),
        "{oops\n",
        line("b", "K QQ"),
        "\n",
        line("c", ""),
        line("d", "DH AH D AO G"),
    ]
    (tmp_path / "u.jsonl").write_bytes("".join(lines).encode().replace(b"oops", b"oops\xff"))
    result = speech("decode u.jsonl --lang en --model model")
    assert result.returncode == 2
    assert [(row["id"], row["results"][0]["text"]) for row in rows(result)] == [
        ("a", "the cat"),
        ("d", "the dog"),
    ]
    for message in ("line 2: not valid JSON", 'line 3: unknown phone "QQ"', 'line 5: utterance "c" is empty'):
        assert f"error: u.jsonl, {message}" in result.stderr


def test_evaluate_counts_phones_and_words(speech, tmp_path):
    lines = (
        line("a", "W EY T", "weight") + line("b", "D EH L AH S K OW P", "Telescope.") + line("c", "K AE T")
    )
    (tmp_path / "u.jsonl").write_text(lines, encoding="utf-16")
    result = speech("evaluate u.jsonl --lang en --model model --format json")
    assert result.returncode == 0
    assert 'line 3: skipped: the utterance has no "text"' in result.stderr
    assert rows(result) == [
        {
            "mode": "isolated",
            "utterances": 2,
            "words": 2,
            "phone_correctness": round(10 / 11, 4),
            "phone_error": round(1 / 11, 4),
            "word_error_at_1": 0.5,
            "word_error_at_n": 0.0,
            "n_best": 5,
        }
    ]


def test_a_model_for_another_language_is_refused(tmp_path):
    def speech(arguments, stdin=""):
        return run_in(tmp_path / "home", *arguments.split(), stdin=stdin, cwd=tmp_path)

    trained = speech(
        "speech train - --lang uk --out model --format json", line("a", "ш ч а с' т' а", "щастя")
    )
    assert rows(trained) == [{"model": "model", "utterances": 1, "pieces": 5}]
    refused = speech("speech decode - --lang en --model model")
    assert refused.returncode == 2
    assert 'made for the language "uk", not "en"' in refused.stderr


def test_training_on_nothing_leaves_the_old_model(speech, tmp_path):
    before = (tmp_path / "model").read_bytes()
    result = speech("train - --lang en --out model", line("a", "K AE T", "zzyzzq"))
    assert result.returncode == 2
    assert 'line 1: skipped: "zzyzzq" has no known pronunciation' in result.stderr
    assert (tmp_path / "model").read_bytes() == before


def test_without_the_extra_a_command_says_how_to_install_it():
    hidden = (
        "import sys; sys.modules['pocketsphinx'] = None; from ringspell_service.cli.main import main; main()"
    )
    arguments = [sys.executable, "-c", hidden, "speech", "syllables", "--lang", "en"]
    result = subprocess.run(arguments, capture_output=True, text=True, check=False)
    assert result.returncode == 2
    assert "pip install '.[speech]'" in result.stderr
