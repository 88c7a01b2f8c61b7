import json
from contextlib import closing

import pytest

from ringspell import Corrector, Settings
from ringspell.graph.neighbourhood import Neighbourhood
from ringspell.graph.stores import open_store
from ringspell.knowledge.explorer import Explorer
from ringspell.knowledge.slurs import slurs_among, without_slurs
from ringspell.packs.pack import ASSOCIATIONS, SLURS, THESAURUS
from ringspell_cypher.model import Relation, SourcedLink
from tests.serving import serving


def ask(server, route, **query):
    return server.get(f"/api/{route}", params={"lang": "en"} | query)


def test_a_word_has_senses_with_their_own_neighbours(server):
    answer = ask(server, "senses", word="Doctors").json()
    first = answer["senses"][0]
    assert (answer["lemma"], first["part_of_speech"], first["source"]) == ("doctor", "noun", "pack:senses")
    assert "medical" in first["definition"]
    assert "physician" in first["synonyms"]
    assert {"lemma": "surgeon", "relation": "NARROWER"} in first["neighbours"]
    assert {"lemma": "medical practitioner", "relation": "BROADER"} in first["neighbours"]
    assert ask(server, "senses", word="zorblat").json()["senses"] == []


@pytest.mark.parametrize("route", ["senses", "neighbours"])
def test_a_mistyped_word_gets_suggestions(server, route):
    answer = ask(server, route, word="docotrs")
    assert (answer.status_code, answer.json()["suggestions"][0]) == (404, "doctor")


def test_a_mistyped_search_gets_suggestions(server):
    assert ask(server, "search", prefix="zorbalt").json() == {"lemmas": [], "suggestions": ["zorblat"]}


def test_slurs_are_shown_only_by_name(server, served_home):
    with closing(open_store(Settings(home=served_home))) as store:
        slurs = {entry.lemma for entry in store.entries("en", SLURS)}
        link = next(
            each for each in store.links("en", THESAURUS) if each.word in slurs and each.related not in slurs
        )
    around = ask(server, "neighbours", word=link.related, limit=1000).json()
    senses = ask(server, "senses", word=link.related).json()["senses"]
    shown = {each["lemma"] for each in around["lexemes"]} | {each["word"] for each in around["links"]}
    shown |= {each["lemma"] for sense in senses for each in sense["neighbours"]}
    shown |= {each for sense in senses for each in sense["synonyms"]}
    shown |= {*ask(server, "search", prefix=link.word[:-1]).json()["lemmas"]}
    assert shown
    assert shown.isdisjoint(slurs)
    assert link.word in ask(server, "search", prefix=link.word).json()["lemmas"]
    assert link.related in {
        each["lemma"] for each in ask(server, "neighbours", word=link.word).json()["lexemes"]
    }


def test_a_path_goes_round_a_slur(server, served_home):
    with Corrector.open("en", home=served_home) as corrector:
        explorer = Explorer(corrector.library, corrector.settings, "en")
        slurs = {entry.lemma for entry in corrector.store.entries("en", SLURS)}
        rings = (sorted({*ring} - slurs) for slur in sorted(slurs) for ring in explorer.rings(slur, 1))
        shortest = (explorer.path(ring[0], ring[-1], 2) for ring in rings if ring)
        start, slur, goal = next(path.lemmas for path in shortest if slurs & {*path.lemmas})
    around = ask(server, "path", **{"from": start, "to": goal}).json()["lemmas"]
    assert (around[0], around[-1], slurs & {*around}) == (start, goal, set())
    assert ask(server, "path", **{"from": start, "to": slur}).json()["lemmas"] == [start, slur]


def test_what_only_a_slur_leads_to_goes_with_it():
    """centre - slur - behind; centre - other - both - slur; centre - term, by a source of the user's."""
    pairs = ["centre slur", "slur behind", "centre other", "other both", "both slur"]
    links = [SourcedLink(a, Relation.RELATED, b, 1, THESAURUS) for a, b in map(str.split, pairs)]
    links.append(SourcedLink("term", Relation.RELATED, "centre", 1, "glossary"))
    rings = {"centre": 0, "slur": 1, "other": 1, "term": 1, "behind": 2, "both": 2}
    kept = without_slurs(Neighbourhood(rings, 5, links), {"centre", "slur", "term"})
    assert (list(kept.rings), kept.total, len(kept.links)) == (["centre", "other", "term", "both"], 3, 3)


def test_a_new_pack_needs_no_notice(server):
    assert ask(server, "notices").json() == {"notices": []}


def test_an_old_pack_with_no_thesaurus_gets_the_commands_and_still_hides_slurs(home):
    path = home / "packs" / "en" / "manifest.json"
    manifest = json.loads(path.read_bytes())
    del manifest["language"]["recipe"]
    manifest["graph_sources"] = [ASSOCIATIONS]
    path.unlink()
    path.write_text(json.dumps(manifest))
    with closing(open_store(Settings(home=home))) as store:
        slurs = {entry.lemma for entry in store.entries("en", SLURS)}
        for source in store.sources("en"):
            if source.name != ASSOCIATIONS:
                store.unload("en", source.name)
    with Corrector.open("en", Settings(home=home)) as corrector:
        knowledge = corrector.library.knowledge(corrector.settings, "en")
        assert set() < slurs_among([*slurs, "doctor", "london", "zzqx"], knowledge, corrector.store) <= slurs
    with serving(home) as server:
        commands = [each["command"] for each in ask(server, "notices").json()["notices"]]
    assert commands == ["ringspell pack build en", "ringspell load FILE --lang en"]
