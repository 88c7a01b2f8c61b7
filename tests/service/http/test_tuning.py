import base64

import pytest

from ringspell import Settings
from tests.serving import SENTENCE

HEADER = "text\tstart\twrong\tright\n"
FOUND = f"{SENTENCE}\t24\tmedcine\tmedicine\n"
MISSED = "A café has a bxat.\t13\tbxat\telephant\n"


def evaluate(server, text, encoding="utf-8", **dials):
    file = base64.b64encode(text.encode(encoding)).decode()
    return server.post("/api/evaluate", json={"file": file, "name": "mine.tsv"} | dials)


def test_the_settings_file_has_the_servers_values_and_the_dials(server, tmp_path):
    defaults = server.get("/api/settings").json()
    assert (defaults["window"], defaults["max_edits"], defaults["may_write"]) == (3, 2, True)
    saved = server.post("/api/settings-file", json={"window": 5, "lang": "en-GB", "words": ['a"\nb']}).json()
    (tmp_path / saved["name"]).write_text(saved["text"], "utf-8")
    read = Settings.load(tmp_path / "ringspell.toml")
    assert (read.window, read.max_edits, read.lang, read.words) == (5, 2, "en-GB", ('a"\nb',))


@pytest.mark.parametrize(("encoding", "line_end"), [("utf-8", "\n"), ("utf-16", "\r\n"), ("cp1252", "\r")])
def test_accuracy_is_measured_in_any_encoding(server, encoding, line_end):
    answer = evaluate(server, (HEADER + FOUND + MISSED).replace("\n", line_end), encoding).json()
    (row,) = answer["rows"]
    assert (answer["lang"], row["cases"], row["detection"], row["top1"]) == ("en", 2, 1, 0.5)


def test_accuracy_follows_the_dials(server):
    assert evaluate(server, HEADER + FOUND, words=["medcine"]).json()["rows"][0]["top1"] == 0


def test_a_large_file_is_sampled_and_a_huge_one_refused(server):
    answer = evaluate(server, HEADER + FOUND * 1001).json()
    assert (answer["cases"], answer["measured"]) == (1001, 1000)
    assert evaluate(server, HEADER + FOUND * 50_000).status_code == 413


def test_a_bad_file_is_named_with_its_line(server):
    answer = evaluate(server, HEADER + FOUND.replace("24", "3"))
    assert (answer.status_code, answer.json()["detail"][:17]) == (422, "mine.tsv, line 2:")
    assert {evaluate(server, text).status_code for text in ("", "\0\0\1", "no table")} == {422}
    assert server.post("/api/evaluate", json={"file": "a"}).status_code == 422
