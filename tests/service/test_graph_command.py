import json

import pytest
from click.testing import CliRunner

from ringspell.errors import InputError
from ringspell_cypher.model import Entry, Link, Relation
from ringspell_service.cli.graph import graph

RECORDS = [
    Link("magnetar", Relation.BROADER, "neutron star"),
    Link("pulsar", Relation.RELATED, "neutron star"),
    Entry("void", "void"),
]


@pytest.fixture
def run(store, store_environment):
    store.load("xx", "sky", RECORDS)

    def invoke(*arguments):
        options = ["--lang", "xx", "--format", "json"]
        result = CliRunner(env=store_environment).invoke(
            graph, [*arguments, *options], catch_exceptions=False
        )
        return [json.loads(line) for line in result.stdout.splitlines()] or result.stderr

    return invoke


def test_stats_has_a_row_a_source(run):
    assert run("stats") == [{"source": "sky", "lexemes": 4, "relations": 2}]


def test_neighbours_come_ring_by_ring(run):
    assert run("neighbours", "Magnetar") == [{"lemma": "neutron star", "ring": 1}]
    assert run("neighbours", "magnetar", "--radius", "2")[1:] == [{"lemma": "pulsar", "ring": 2}]


def test_a_path_names_its_lemmas_and_relations(run):
    assert run("path", "pulsar", " Neutron  STAR") == [
        {"length": 1, "lemmas": ["pulsar", "neutron star"], "relations": ["RELATED"]}
    ]


def test_an_empty_answer_is_explained(run):
    assert "no path" in run("path", "pulsar", "void")
    assert "has no links" in run("neighbours", "void")
    with pytest.raises(InputError, match='"quasar" is not in the graph'):
        run("path", "pulsar", "quasar")
