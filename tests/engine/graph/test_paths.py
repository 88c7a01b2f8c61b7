"""The fixture ontology; "moss" stands alone:

acorn -RELATED- oak -BROADER- tree -PART_OF- leaf
                 `-COOCCURS- wood -COOCCURS--'
"""

import random
from itertools import pairwise

import pytest

from ringspell.knowledge.explorer import Explorer
from ringspell.knowledge.library import Library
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
def explore(store, store_settings):
    store.load("en", "trees", RECORDS)
    library = Library(store_settings)
    yield lambda *relations: Explorer(library, store_settings, "en", relations)
    library.store.close()


def test_each_lexeme_stands_in_its_nearest_ring(explore):
    assert explore().rings("acorn", 9) == [["oak"], ["tree", "wood"], ["leaf"]]
    assert explore("COOCCURS").rings("oak", 9) == [["wood"], ["leaf"]]
    assert explore().rings("moss", 2) == explore().rings("oak", 0) == []


def test_of_equally_short_paths_the_one_of_dictionary_relations_wins(explore):
    lemmas, relations = explore().path("acorn", "leaf", 3)
    assert (lemmas, relations) == (("acorn", "oak", "tree", "leaf"), ("RELATED", "BROADER", "PART_OF"))


def test_a_path_keeps_to_its_limit_and_its_relations(explore):
    assert explore().path("acorn", "leaf", 2) is None
    assert explore("COOCCURS").path("oak", "leaf", 9).lemmas == ("oak", "wood", "leaf")
    assert explore().path("oak", "moss", 9) is None
    assert explore().path("moss", "moss", 0) == (("moss",), ())
    assert explore().path("unknown", "unknown", 9) is None


def test_only_the_users_links_lead_through_an_avoided_word(store, explore):
    detour = pairwise(["sun", "day", "night", "moon"])
    links = [("sun", "star"), ("star", "moon"), *detour]
    store.load("en", "pack:sky", [Link(word, Relation.RELATED, other) for word, other in links])
    assert explore().path("sun", "moon", 9).lemmas == ("sun", "star", "moon")
    assert explore().path("sun", "moon", 9, ["star"]).lemmas == ("sun", "day", "night", "moon")
    assert explore().path("acorn", "tree", 9, ["oak"]).lemmas == ("acorn", "oak", "tree")


def test_a_clipped_neighbourhood_keeps_stated_relations_before_counted_ones(explore):
    rings, total, links = explore().neighbourhood("oak", 2, 2)
    assert (rings, total, len(links)) == ({"oak": 0, "tree": 1, "acorn": 1}, 3, 2)


def test_rings_paths_and_neighbourhoods_agree_with_a_plain_search(store, explore):
    chance = random.Random(3)
    words = [f"w{number}" for number in range(40)]
    links = [Link(a, chance.choice(list(Relation)), chance.choice(words)) for a in words + words[:15]]
    store.load("en", "random", links)
    steps = {(frozenset((link.word, link.related)), link.relation.name) for link in links}
    distances = {"w0": 0}
    for radius in range(1, 40):
        distances = {end: radius for ends, _ in steps if ends & distances.keys() for end in ends} | distances
    explorer = explore()
    rings = explorer.rings("w0", 40)
    assert len(rings) > 3
    assert {"w0": 0} | {word: at for at, ring in enumerate(rings, 1) for word in ring} == distances
    assert explorer.neighbourhood("w0", 40, 99).rings == distances
    for word, radius in distances.items():
        lemmas, relations = explorer.path("w0", word, 40)
        assert (len(relations), lemmas[0], lemmas[-1]) == (radius, "w0", word)
        assert {(frozenset(lemmas[i : i + 2]), relations[i]) for i in range(radius)} <= steps
