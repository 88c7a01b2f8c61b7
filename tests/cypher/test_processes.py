"""Loads as other processes see them: killed, raced and read from."""

import os
import subprocess
import sys
import time
from contextlib import closing

import pytest

from ringspell.graph.stores import open_store
from ringspell_cypher.model import Entry, Link, Relation, lexeme_id

HUB = lexeme_id("en", "hub")
OLD = [Link("hub", Relation.RELATED, "old")]

WRITER = """
import sys, time
from ringspell.settings import Settings
from ringspell.graph.stores import open_store
from ringspell_cypher.model import Entry, Link, Relation
from ringspell_cypher.staging import Staged

store = open_store(Settings.load())

def star(name, size):
    return [Link("hub", Relation(number % 8), f"{name}{number}") for number in range(size)]

def halt_before(relation):
    # The lexemes and the links of earlier types have been written by the time these are asked for.
    links = Staged.links
    def halting(self, wanted, size):
        if wanted == relation:
            print("halfway", flush=True)
            time.sleep(600)
        return links(self, wanted, size)
    Staged.links = halting
"""


@pytest.fixture
def spawn(store_environment, tmp_path):
    started = []

    def start(code):
        command, environment = [sys.executable, "-c", WRITER + code], os.environ | store_environment
        started.append(subprocess.Popen(command, env=environment, cwd=tmp_path, stdout=subprocess.PIPE))
        return started[-1]

    yield start
    for process in started:
        process.kill()
        process.communicate()


def everything(store):
    sources = store.sources("en")
    near = store.neighbours("en", [HUB])[HUB].ids.tolist()
    new = store.lemmas("en", [lexeme_id("en", "new0")])
    return sources, near, new, store.search("en", "", 99), store.links_of("en", HUB)


def test_a_load_is_unseen_while_it_runs_and_after_it_is_killed(store, store_settings, spawn, request):
    store.load("en", "terms", OLD)
    before = everything(store)
    writer = spawn("halt_before(Relation.RELATED); store.load('en', 'terms', star('new', 80))")
    assert writer.stdout.readline() == b"halfway\n"
    assert everything(store) == before

    writer.kill()
    writer.wait()
    with closing(open_store(store_settings)) as fresh:
        assert everything(fresh) == before

    store.load("en", "other", [Entry("hub", "hub")])
    if store_settings.neo4j:
        run = request.getfixturevalue("neo4j_server").run
        assert run("RETURN COUNT { (:Lexeme) }, COUNT { ()-->() }, COUNT { (:RingspellPage) }") == [(2, 1, 2)]
    else:
        kept = [path.suffix for path in (store_settings.home / "graph" / "en").iterdir()]
        assert sorted(suffix for suffix in kept if suffix != ".lock") == [
            ".json",
            ".lbug",
            ".lbug",
            ".sqlite",
            ".sqlite",
        ]


def test_a_waiting_writer_goes_on_when_the_one_ahead_is_killed(store, spawn):
    first = spawn("halt_before(Relation.RELATED); store.load('en', 'terms', star('new', 80))")
    assert first.stdout.readline() == b"halfway\n"
    second = spawn("print(flush=True); store.amend('en', 'personal', [Entry('zx', 'zx')], [])")
    second.stdout.readline()
    with pytest.raises(subprocess.TimeoutExpired):
        second.wait(0.5)
    first.kill()
    assert second.wait(120) == 0
    assert [source.name for source in store.sources("en")] == ["personal"]
    assert store.search("en", "", 9) == ["zx"]


@pytest.mark.parametrize("delay", [0.05, 0.35])
def test_a_kill_at_any_moment_leaves_one_whole_content(store, spawn, delay):
    writer = spawn(
        "while True:\n for name in 'ab': store.load('en', 'terms', star(name, 400)); print(flush=True)"
    )
    writer.stdout.readline()
    time.sleep(delay)
    writer.kill()
    writer.wait()
    related = [link.related for link in store.links("en", "terms")]
    assert (len(related), len({lemma[0] for lemma in related})) == (400, 1)
    assert len(store.search("en", "", 999)) == 401


def test_readers_see_only_whole_contents_while_a_source_is_replaced(store, spawn):
    code = "for name in 'ababa': store.load('en', 'terms', star(name, 1000)); print(flush=True)"
    contents = [{"hub", *(f"{name}{number}" for number in range(1000))} for name in "ab"]
    id_sets = [{lexeme_id("en", lemma) for lemma in content - {"hub"}} for content in contents]
    writer = spawn(code)
    writer.stdout.readline()
    while True:
        store.sources("en")
        assert set(store.neighbours("en", [HUB])[HUB].ids.tolist()) in id_sets
        assert set(store.search("en", "", 9999)) in contents
        assert {entry.lemma for entry in store.entries("en", "terms")} in contents
        if writer.poll() is not None:
            break
    assert writer.returncode == 0


def test_a_reader_whose_state_was_swept_moves_to_the_newest(store, store_settings):
    store.load("en", "terms", OLD)
    with closing(open_store(store_settings)) as reader:
        reader.sources("en")
        store.load("en", "terms", [Link("hub", Relation.RELATED, "new")])
        assert reader.neighbours("en", [HUB])[HUB].ids.tolist() == [lexeme_id("en", "new")]


def test_a_new_source_is_seen_after_asking_for_the_sources(store, store_settings):
    store.load("en", "terms", OLD)
    with closing(open_store(store_settings)) as reader:
        reader.sources("en")
        store.load("en", "more", [Link("hub", Relation.RELATED, "new")])
        assert reader.search("en", "", 9) == ["hub", "old"]
        reader.sources("en")
        assert reader.search("en", "", 9) == ["hub", "new", "old"]


def test_parallel_first_writers_all_count(store, spawn):
    code = "store.amend('en', 'personal', [Entry('{0}', '{0}')], []); store.load('en', '{0}', star('{0}', 5))"
    writers = [spawn(code.format(name)) for name in "abc"]
    assert [writer.wait(120) for writer in writers] == [0, 0, 0]
    sizes = {source.name: source.lexemes for source in store.sources("en")}
    assert sizes == {"a": 6, "b": 6, "c": 6, "personal": 3}
