import json
import re
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict

import pytest

from ringspell import Corrector, Settings
from ringspell.documents.prose import markup_name
from tests.serving import SENTENCE


def test_check_gives_what_the_python_api_gives(server, served_home):
    text = "😀 A line.\r\nThe captain steered the bxat."
    with Corrector.open("en", Settings(home=served_home)) as corrector:
        expected = json.loads(json.dumps([asdict(finding) for finding in corrector.check(text)]))
    assert server.check(text).json() == {"findings": expected, "lang": "en"}
    assert [(each["word"], each["start"], each["line"]) for each in expected] == [("bxat", 35, 2)]


@pytest.mark.parametrize(("text", "lang"), [(SENTENCE, "en"), ("12 + 34", None), ("", None)])
def test_the_language_is_detected(server, text, lang):
    assert server.check(text, lang=None).json()["lang"] == lang


def test_markup_and_thresholds_are_the_requests_own(server):
    assert server.flagged("A `medcine` and a pacient.", markup="markdown") == ["pacient"]
    rings = [
        server.check(max_distance=radius).json()["findings"][0]["suggestions"][0]["ring"] for radius in (0, 3)
    ]
    assert rings == [None, 1]


def test_words_count_for_one_request(server):
    assert server.flagged("We flarble it.", words=["flarble", "12"]) == []
    assert server.flagged("We flarble it.", words=["12"]) == server.flagged("We flarble it.") == ["flarble"]
    (finding,) = server.check("We use Grobnitx.", words=["Grobnitz"]).json()["findings"]
    assert finding["suggestions"][0]["text"] == "Grobnitz"


def test_suggestions_and_real_words_are_the_requests_own(server):
    assert len(server.check("A bxat.", suggestions=2).json()["findings"][0]["suggestions"]) == 2
    text = "I have more then you do."
    assert [server.flagged(text, real_words=each) for each in (True, False)] == [["then"], []]


def test_check_all_gives_what_each_check_gives(server):
    texts = [SENTENCE, "", "12", "A `teh` and a pacient."]
    results = server.post("/api/check-all", json={"texts": texts, "markup": "markdown"}).json()["results"]
    assert results == [server.check(text, lang=None, markup="markdown").json() for text in texts]
    assert server.post("/api/check-all", json={"texts": []}).json() == {"results": []}
    assert server.post("/api/check-all", json={"texts": ["a" * 500_001] * 2}).status_code == 413


def test_replace_keeps_the_markup_and_says_what_it_left(server):
    def replace(*spans):
        body = {"text": "A **med**cine, `teh`", "markup": "markdown"}
        chosen = [{"start": start, "end": end, "text": "medicine"} for start, end in spans]
        return server.post("/api/replace", json=body | {"replacements": chosen})

    answer = replace((4, 13), (16, 19)).json()
    assert answer["text"] == "A **medi**cine, `teh`"
    assert [each["start"] for each in answer["left"]] == [16]
    assert {replace(span).status_code for span in ((4, 4), (4, 99))} == {422}
    assert {replace((start, end)).status_code for end in range(21) for start in range(0, end, 3)} == {200}


def test_markups(server):
    answer = server.get("/api/markups?filename=notes.MD").json()
    assert answer["of_file"] == "markdown"
    names = [each["markup"] for each in answer["markups"]]
    assert names[0] == "text"
    assert list(map(markup_name, names)) == names


def test_fix_applies_what_is_confident_enough(server):
    assert server.post("/api/fix", json={"text": SENTENCE}).json() == {
        "text": "The doctor prescribed a medicine."
    }
    assert server.post("/api/fix", json={"text": "A bxat.", "confidence": 1}).json() == {"text": "A bxat."}


def test_explain_gives_the_path_from_the_context(server):
    (explanation,) = server.post("/api/explain", json={"text": SENTENCE}).json()["explanations"]
    reason = explanation["reasons"][0]
    assert explanation["context"] == ["doctor", "prescribe"]
    assert (reason["text"], reason["path"][1:]) == ("medicine", ["medicine"])


def test_callers_at_once_get_what_each_gets_alone(server):
    texts = [
        "the captain steered the",
        "bxat",
        "the drummer kept the bxat",
        "govern",
        "ment",
        "",
        "12",
        "A `teh`",
    ]
    fields = [
        {},
        {"markup": "markdown"},
        {"markup": "nonesuch"},
        {"max_edits": 1},
        {"lang": None},
        {"lang": "xx"},
    ]
    cases = [(text, each) for each in fields for text in texts]

    def ask(case):
        return server.check(case[0], **case[1]).json()

    with ThreadPoolExecutor(16) as pool:
        assert list(pool.map(ask, cases)) == list(map(ask, cases))


def test_a_long_document_is_checked_to_its_end(server):
    assert server.flagged("All is well here. " * 300 + SENTENCE) == ["medcine"]


def test_words_are_added_listed_and_removed(server):
    words = {"words": ["Grobnitz", "flarble"], "lang": "en"}
    assert server.flagged("We flarble it.") == ["flarble"]
    assert server.post("/api/words", json=words).json() == {"words": ["Grobnitz", "flarble"]}
    assert server.post("/api/words", json=words).json() == {"words": []}
    assert server.flagged("We flarble it.") == server.flagged("We flarble it. " * 200) == []
    assert server.get("/api/words?lang=en").json() == {"words": ["flarble", "Grobnitz"]}
    assert server.delete("/api/words?lang=en&word=flarble").json() == {"words": ["flarble"]}
    assert server.request("DELETE", "/api/words", json=words).json() == {"words": ["Grobnitz"]}
    assert server.flagged("We flarble it.") == ["flarble"]


@pytest.mark.parametrize("body", [{"words": ["fine", "123"]}, {"words": []}, {"words": ["a"], "lang": "xx"}])
def test_a_bad_list_adds_no_word(server, body):
    assert server.post("/api/words", json=body).status_code == 422
    assert server.get("/api/words").json() == {"words": []}


def neighbours(server, **query):
    return server.get("/api/neighbours", params={"lang": "en"} | query).json()


def test_neighbours_come_ring_by_ring_within_a_source(server):
    found = neighbours(server, word="Doctors", radius=2, source="terms")
    assert found == {
        "lemma": "doctor",
        "lexemes": [{"lemma": "zorblat", "ring": 1}, {"lemma": "quuxer", "ring": 2}],
        "total": 2,
        "links": [
            {"word": "zorblat", "relation": "BROADER", "related": "doctor", "weight": 2, "source": "terms"},
            {"word": "zorblat", "relation": "SYNONYM", "related": "quuxer", "weight": 0.5, "source": "terms"},
        ],
    }


def test_neighbours_follow_only_the_relations_asked_for(server):
    found = neighbours(server, word="zorblat", radius=3, relation=["synonym", "RELATED"])
    assert [each["lemma"] for each in found["lexemes"]] == ["quuxer", "flimbo"]


def test_a_hub_is_clipped_with_the_users_links_first(server):
    found = neighbours(server, word="doctor", limit=3)
    assert (len(found["lexemes"]), found["lexemes"][0]["lemma"]) == (3, "zorblat")
    assert found["total"] == len(neighbours(server, word="doctor", limit=1000)["lexemes"])


def test_path(server):
    assert server.get("/api/path?lang=en&from=doctors&to=flimbo").json() == {
        "length": 3,
        "lemmas": ["doctor", "zorblat", "quuxer", "flimbo"],
        "relations": ["BROADER", "SYNONYM", "RELATED"],
    }
    assert server.get("/api/path?lang=en&from=doctor&to=wiggo").json()["length"] is None


def test_a_word_is_never_read_as_cypher(server):
    word = "x'}) DETACH DELETE n //"
    assert server.get("/api/neighbours", params={"lang": "en", "word": word}).status_code == 404
    assert server.get("/api/search", params={"lang": "en", "prefix": word}).json() == {"lemmas": []}


def test_search_sources_and_languages(server):
    assert server.get("/api/search?lang=en-GB&prefix=Zorb").json() == {"lemmas": ["zorblat"]}
    assert {"source": "terms", "lexemes": 6, "relations": 4} in server.get("/api/sources?lang=en").json()[
        "sources"
    ]
    built = {row["lang"]: row["built"] for row in server.get("/api/languages").json()["languages"]}
    assert built == {"en": True, "en-US": True, "en-GB": True, "uk": False, "ru": False}


def test_the_api_docs_load_nothing_from_another_site(server):
    links = re.findall(r'(?:src|href)="([^"]+)"', server.get("/docs").text)
    assert len(links) == 3
    assert all(re.match(r"/\w", link) and server.get(link).status_code == 200 for link in links)
    assert {"/api/check", "/v2/check", "/readyz"} <= server.get("/openapi.json").json()["paths"].keys()
