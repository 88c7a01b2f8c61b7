"""The fixture ontology; "moss" stands alone:

acorn -RELATED- oak -BROADER- tree -PART_OF- leaf
                 `-COOCCURS- wood -COOCCURS--'
"""

import random

import pytest

from ringspell.graph.paths import GraphPath, rings_around, shortest_path
from ringspell_cypher.model import Entry, Link, Relation

RECORDS = [
    Link("oak", Relation.RELATED, "acorn"),
    Link("oak", Relation.BROADER, "tree"),
    Link("leaf", Relation.PART_OF, "tree"),
    Link("oak", Relation.COOCCURS, "wood"),
    Link("wood", Relation.COOCCURS, "leaf"),
    Entry("moss", "moss"),
]


@pytest.fixture
def trees(store):
    store.load("en", "trees", RECORDS)
    return store


def test_each_lexeme_stands_in_its_nearest_ring(trees):
    assert rings_around(trees, "en", ["acorn"], 9) == [["oak"], ["tree", "wood"], ["leaf"]]
    assert rings_around(trees, "en", ["acorn", "leaf"], 1) == [["oak", "tree", "wood"]]
    assert rings_around(trees, "en", ["oak"], 9, {Relation.COOCCURS}) == [["wood"], ["leaf"]]
    assert rings_around(trees, "en", ["moss", "unknown"], 2) == rings_around(trees, "en", ["oak"], 0) == []


def test_of_equally_short_paths_the_one_of_dictionary_relations_wins(trees):
    assert shortest_path(trees, "en", "acorn", "leaf", 3) == GraphPath(
        ("acorn", "oak", "tree", "leaf"), (Relation.RELATED, Relation.BROADER, Relation.PART_OF)
    )


def test_a_path_keeps_to_its_limit_and_its_relations(trees):
    assert shortest_path(trees, "en", "acorn", "leaf", 2) is None
    assert shortest_path(trees, "en", "oak", "leaf", 9, {Relation.COOCCURS}).lemmas == ("oak", "wood", "leaf")
    assert shortest_path(trees, "en", "oak", "moss", 9) is None
    assert shortest_path(trees, "en", "moss", "moss", 0) == GraphPath(("moss",), ())
    assert shortest_path(trees, "en", "unknown", "unknown", 9) is None


def test_paths_follow_real_links_and_are_as_long_as_the_rings_say(store):
    chance = random.Random(3)
    words = [f"w{number}" for number in range(40)]
    links = [Link(a, chance.choice(list(Relation)), chance.choice(words)) for a in words + words[:15]]
    store.load("en", "random", links)
    steps = {(frozenset((link.word, link.related)), link.relation) for link in links}
    rings = rings_around(store, "en", ["w0"], 40)
    assert len(rings) > 3
    for radius, ring in enumerate(rings, 1):
        path = shortest_path(store, "en", "w0", ring[0], 40)
        assert (path.length, path.lemmas[0], path.lemmas[-1]) == (radius, "w0", ring[0])
        assert {(frozenset(path.lemmas[i : i + 2]), path.relations[i]) for i in range(radius)} <= steps
