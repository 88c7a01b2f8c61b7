"""What both stores promise. The fixture ontology:

oak -BROADER-> tree <-PART_OF- leaf        (pack:trees)
oak -RELATED-> acorn, and "GraphQL" alone  (mine)
"""

import random
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from ringspell_cypher.errors import StoreError
from ringspell_cypher.model import Count, Entry, Link, Relation, Sense, SourcedLink, SourcedSense, lexeme_id

TREES = [Link("oak", Relation.BROADER, "tree"), Link("leaf", Relation.PART_OF, "tree", 0.25)]
MINE = [Link("oak", Relation.RELATED, "acorn", 0.3), Entry("graphql", "GraphQL")]
AWKWARD = [
    *(
        "o'clock",
        'say "hi"',
        "back\\slash",
        "end\\",
        "\\x41",
        "a,b",
        "two\nlines",
        "cr\r\n",
        "tab\t",
        " pad ",
    ),
    *("NULL", "null", "", "nul\0byte", "'}) DETACH DELETE a //", "$ids", "{file}", '{"a": 1}', "[1]", "007"),
    *("пам'ять", "\ufeffmark", "\uff5e", "🌳", "я" * 2000, "🌳" * 2000),
]


def ids(*lemmas):
    return [lexeme_id("en", lemma) for lemma in lemmas]


def hops(store, *lemmas):
    found = store.neighbours("en", ids(*lemmas))
    named = store.lemmas("en", [*found, *(lexeme for links in found.values() for lexeme in links.ids)])
    return {
        named[lexeme]: sorted(zip(map(named.get, n.ids), n.relations, n.weights, n.own, strict=True))
        for lexeme, n in found.items()
    }


@pytest.fixture
def trees(store):
    store.load("en", "pack:trees", TREES)
    store.load("en", "mine", MINE)
    return store


def test_an_empty_store_gives_empty_answers(store):
    store.ping()
    assert store.sources("en") == []
    assert store.neighbours("en", ids("oak")) == store.lemmas("en", ids("oak")) == {}
    assert store.links_among("en", ids("oak")) == store.links_of("en", *ids("oak")) == []
    assert store.search("en", "", 5) == list(store.entries("en", "x")) == list(store.links("en", "x")) == []
    assert store.unload("en", "x") is False


def test_asking_about_nothing_gives_nothing(trees):
    assert trees.neighbours("en", []) == trees.lemmas("en", []) == {}
    assert trees.links_among("en", []) == trees.search("en", "o", 0) == []


def test_sources_are_counted_and_listed_by_name(trees):
    listed = [(source.name, source.lexemes, source.relations) for source in trees.sources("en")]
    assert listed == [("mine", 3, 1), ("pack:trees", 3, 2)]


def test_neighbours_go_both_ways_through_all_sources(trees):
    assert hops(trees, "oak", "tree", "oak", "graphql", "unknown") == {
        "oak": [("acorn", Relation.RELATED, np.float32(0.3), True), ("tree", Relation.BROADER, 1, False)],
        "tree": [("leaf", Relation.PART_OF, 0.25, False), ("oak", Relation.BROADER, 1, False)],
    }


def test_ids_may_come_as_an_array(trees):
    chosen = np.array(ids("oak", "tree"))
    assert set(trees.neighbours("en", chosen)) == set(trees.lemmas("en", chosen)) == set(chosen)
    assert len(trees.links_among("en", chosen)) == len(trees.links_of("en", chosen[1])) - 1 == 1


def test_links_keep_their_direction_weight_and_source(trees):
    broader = SourcedLink("oak", Relation.BROADER, "tree", 1.0, "pack:trees")
    related = SourcedLink("oak", Relation.RELATED, "acorn", 0.3, "mine")
    assert trees.links_of("en", *ids("oak")) == [broader, related]
    assert trees.links_of("en", *ids("acorn")) == list(trees.links("en", "mine")) == [related]
    assert trees.links_among("en", ids("oak", "tree", "graphql")) == [broader]


def test_a_link_to_itself_is_kept_but_leads_nowhere(store):
    store.load("en", "loop", [Link("oak", Relation.RELATED, "oak")])
    assert store.links_of("en", *ids("oak")) == [SourcedLink("oak", Relation.RELATED, "oak", 1.0, "loop")]
    assert hops(store, "oak") == {}


def test_the_first_of_repeats_counts(store):
    records = [
        Link("nasa", Relation.RELATED, "moon", 2),
        Entry("nasa", "NASA"),
        Entry("nasa", "Nasa"),
        Link("nasa", Relation.RELATED, "moon", 1),
        Link("moon", Relation.RELATED, "nasa", 3),
    ]
    source = store.load("en", "space", records)
    assert (source.lexemes, source.relations) == (2, 2)
    assert sorted(store.entries("en", "space")) == [Entry("moon", "moon"), Entry("nasa", "NASA")]
    assert [link.weight for link in sorted(store.links("en", "space"))] == [3, 2]


def test_search_lists_each_lemma_once_in_code_point_order(trees):
    trees.load("en", "more", [Entry(word, word) for word in ("o🌳", "o\uff5e", "oé", "oz", "oak tree")])
    assert trees.search("en", "o", 9) == ["oak", "oak tree", "oz", "oé", "o\uff5e", "o🌳"]
    assert trees.search("en", "o", 5)[-1] == "o\uff5e"
    assert trees.search("en", "", 2) == ["acorn", "graphql"]
    assert trees.search("en", "\udcff", 2) == []


def test_loading_a_name_again_replaces_it(trees):
    before = trees.sources("en")
    trees.load("en", "mine", [Link("oak", Relation.RELATED, "cork")])
    after = trees.sources("en")
    assert (before[0].stamp != after[0].stamp, before[1] == after[1]) == (True, True)
    assert trees.search("en", "", 9) == ["cork", "leaf", "oak", "tree"]
    assert [hop[0] for hop in hops(trees, "oak")["oak"]] == ["cork", "tree"]


def test_unloading_keeps_what_another_source_names(trees):
    assert trees.unload("en", "mine") is True
    assert trees.unload("en", "mine") is False
    assert trees.search("en", "", 9) == ["leaf", "oak", "tree"]


def test_a_read_keeps_to_the_chosen_sources_and_by_default_to_the_shared(trees):
    trees.load("en", "secret", [Link("oak", Relation.RELATED, "cask")], private=True)
    trees.amend("en", "secret", [Entry("vat", "vat")], [])
    everything = ids("oak", "tree", "acorn", "cask")
    for chosen, near in [(None, ["acorn", "tree"]), (["secret", "mine"], ["acorn", "cask"]), ([], [])]:
        found = trees.neighbours("en", ids("oak"), chosen)
        assert sorted(other for links in found.values() for other in links.ids) == sorted(ids(*near))
        assert sorted(link.related for link in trees.links_among("en", everything, chosen)) == near
        assert set(trees.lemmas("en", everything, chosen).values()) - {"oak"} == set(near)
        assert ("cask" in trees.search("en", "", 9, chosen)) == ("cask" in near)
    assert [source.private for source in trees.count("en")] == [False, False, True]


def test_a_source_keeps_its_highest_counts_and_its_details(trees):
    records = [Count("oak", 2), Count("oak", 7.5), Entry("elm", "Elm"), Count("ash", 1e12)]
    trees.load("en", "wood", records, details='{"kind": "x"}')
    assert sorted(trees.counts("en", "wood")) == [Count("ash", 1e12), Count("oak", 7.5)]
    assert (list(trees.counts("en", "mine")), trees.sources("en")[-1].details) == ([], '{"kind": "x"}')


def test_languages_are_apart(trees):
    trees.load("uk", "mine", [Entry("oak", "Oak")])
    assert trees.search("uk", "", 9) == ["oak"]
    assert trees.lemmas("uk", ids("oak")) == trees.neighbours("uk", ids("oak")) == {}
    trees.unload("uk", "mine")
    assert len(trees.sources("en")) == 2


def test_a_source_may_be_empty(store):
    assert store.load("en", "none", []).lexemes == 0
    assert [source.name for source in store.sources("en")] == ["none"]
    assert list(store.entries("en", "none")) == store.search("en", "", 1) == []


def test_any_lemma_is_just_text(store):
    name = "../'a\" b`"
    links = [Link(lemma, Relation.SYNONYM, "hub") for lemma in AWKWARD]
    store.load("en", name, [*(Entry(lemma, lemma.upper()) for lemma in AWKWARD), *links])
    assert dict(store.entries("en", name)) == {lemma: lemma.upper() for lemma in AWKWARD} | {"hub": "hub"}
    assert sorted(store.links("en", name)) == sorted(SourcedLink(*link, name) for link in links)
    for lemma in AWKWARD:
        assert store.search("en", lemma, 1) == [lemma]


@pytest.mark.parametrize(
    ("record", "message"),
    [
        (Entry("x" * 2001, "x"), "longer than 2,000"),
        (Entry("x", "\udcff"), "not valid Unicode"),
        (Link("x", Relation.RELATED, "y", float("nan")), "finite"),
    ],
)
def test_what_no_store_can_hold_is_refused(store, record, message):
    with pytest.raises(StoreError, match=message):
        store.load("en", "bad", [record])
    assert store.sources("en") == []


def test_a_failure_on_the_last_record_changes_nothing(trees):
    def records():
        yield Link("elm", Relation.BROADER, "tree")
        raise KeyError("last line")

    before = trees.sources("en")
    with pytest.raises(KeyError, match="last line"):
        trees.load("en", "mine", records())
    assert trees.sources("en") == before
    assert trees.search("en", "e", 9) == []


def test_amending_adds_respells_and_removes(trees):
    trees.amend("en", "personal", [Entry("kyiv", "kyiv"), Entry("oak", "oak"), Entry("zx", "zx")], [])
    source = trees.amend("en", "personal", [Entry("kyiv", "Kyiv")], ["oak", "zx", "never there"])
    assert list(trees.entries("en", "personal")) == [Entry("kyiv", "Kyiv")]
    assert source in trees.sources("en")
    assert list(trees.lemmas("en", ids("oak", "zx")).values()) == ["oak"]


def test_amending_keeps_links(trees):
    source = trees.amend("en", "mine", [], ["graphql", "acorn"])
    assert (source.lexemes, source.relations) == (2, 1)


def test_threads_can_read_and_amend_at_once(trees):
    def work(number):
        trees.amend("en", "personal", [Entry(f"w{number}", f"w{number}")], [])
        return hops(trees, "oak")

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(work, range(8))) == [hops(trees, "oak")] * 8
    assert trees.search("en", "w", 99) == [f"w{number}" for number in range(8)]


def test_a_random_graph_comes_back_as_it_went_in(store):
    chance = random.Random(7)
    words = [f"w{number}" for number in range(700)]
    weights = {
        (*chance.sample(words, 2), chance.choice(list(Relation))): chance.random() for _ in range(3000)
    }
    links = [Link(a, relation, b, weight) for (a, b, relation), weight in weights.items()]
    store.load("en", "random", links)

    expected = {}
    for a, relation, b, weight in links:
        expected.setdefault(a, []).append((b, relation, np.float32(weight), True))
        expected.setdefault(b, []).append((a, relation, np.float32(weight), True))
    assert hops(store, *words) == {word: sorted(near) for word, near in expected.items()}
    assert sorted(store.links("en", "random")) == sorted(SourcedLink(*link, "random") for link in links)


def test_senses_come_in_the_order_given_and_the_users_first(store):
    tree = Sense("oak", "a tree that bears acorns", "noun", ("oak tree",), ("tree", "acorn"))
    wood, cask = Sense("oak", "its wood"), Sense("oak", "a taste from the cask")
    store.load("en", "pack:trees", [tree, Sense("elm", "another tree"), *TREES, wood])
    store.load("en", "wine", [cask])
    store.load("en", "secret", [Sense("oak", "a code name")], private=True)
    assert store.senses("en", *ids("oak")) == [
        SourcedSense(*cask, "wine"),
        SourcedSense(*tree, "pack:trees"),
        SourcedSense(*wood, "pack:trees"),
    ]
    assert [sense.source for sense in store.senses("en", *ids("oak"), ["secret"])] == ["secret"]
    assert store.senses("en", *ids("leaf")) == store.senses("uk", *ids("oak")) == []
    sizes = [(source.lexemes, source.relations, source.senses) for source in store.count("en")]
    assert sizes == [(4, 2, 3), (1, 0, 1), (1, 0, 1)]
    assert hops(store, "oak", "elm") == {"oak": [("tree", Relation.BROADER, 1, False)]}


def test_senses_go_with_their_load(store):
    store.load("en", "wine", [Sense("oak", "old"), Sense("cask", "old")])
    with pytest.raises(StoreError, match="not valid Unicode"):
        store.load("en", "wine", [Sense("oak", "new"), Sense("oak", "\udc80")])
    assert [sense.definition for sense in store.senses("en", *ids("oak"))] == ["old"]
    store.load("en", "wine", [Sense("oak", "new")])
    assert [sense[:2] for sense in store.senses_from("en", "wine")] == [("oak", "new")]
    store.unload("en", "wine")
    assert store.senses("en", *ids("oak")) == list(store.senses_from("en", "wine")) == []


def test_any_text_survives_in_a_sense(store):
    senses = [Sense(text, text * 100, text, (text, "x"), tuple(AWKWARD)) for text in AWKWARD]
    store.load("en", "odd", senses)
    assert sorted(Sense(*sense[:-1]) for sense in store.senses_from("en", "odd")) == sorted(senses)
