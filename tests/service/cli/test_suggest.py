"""The commands that take queries. In a made-up language, Northland has a Zorbat and Southland a Zorbit."""

import json
import tomllib

import pytest
from click.testing import CliRunner

from ringspell import InputError
from ringspell_loaders.ontology.loading import load_ontology
from ringspell_service.cli.main import ringspell
from tests.made_up import LANG, made_up

PLACES = (
    "word\trelation\trelated\tpopularity\nZorbat\tpart_of\tNorthland\t5\nZorbit\tpart_of\tSouthland\t900\n"
)


@pytest.fixture
def invoke(tmp_path):
    (tmp_path / "places.tsv").write_text(PLACES)
    with made_up(tmp_path, ["the", "road", "to"]) as corrector:
        load_ontology(corrector.store, LANG, tmp_path / "places.tsv")

    def run(*arguments, stdin=None):
        runner = CliRunner(env={"RINGSPELL_HOME": str(tmp_path / "home")})
        given = [*map(str, arguments), "--lang", LANG]
        return runner.invoke(ringspell, given, input=stdin, catch_exceptions=False).stdout

    return run


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_each_line_gets_one_answer(invoke, encoding):
    lines = "zorbmt northland\r\n\r\nthe road to zorbmt\r\n".encode(encoding)
    assert invoke("suggest", "-", stdin=lines) == "Zorbat Northland\n\nthe road to Zorbit\n"


def test_a_long_line_is_refused_with_its_number(invoke):
    with pytest.raises(InputError, match="line 2: a query has at most 500"):
        invoke("suggest", "-", stdin="road\n" + "x" * 501)


def test_a_query_is_explained(invoke):
    assert "ring 1: northland -PART_OF- zorbat" in invoke("explain", "--query", "zorbmt northland")


def test_tuning_on_queries_finds_that_the_graph_pays(invoke, tmp_path):
    rows = "".join(
        f"{'road ' * n}zorb{letter}t northland\t{'road ' * n}Zorbat\tNorthland\n"
        for letter in "cdfghjkm"
        for n in range(3)
    )
    (cases := tmp_path / "queries.tsv").write_text(f"query\tplace\tcountry\n{rows}")
    options = cases, "--right", "place", "--right", "country", "--max-distance", 0
    assert json.loads(invoke("evaluate", *options, "--format", "json"))["top1"] == 0
    invoke("tune", *options, "--out", tmp_path / "tuned")
    assert tomllib.loads((tmp_path / "tuned" / "ringspell.toml").read_text())["max_distance"] == 1
    with pytest.raises(InputError, match=r"--right\. It has: query, place, country"):
        invoke("evaluate", cases)
