"""`suggest` over a small shop, a few places and some diseases, on the real English pack."""

import random
import shutil
from dataclasses import astuple

import pytest
from rapidfuzz.distance import OSA

from ringspell import Corrector, InputError, Settings
from ringspell.evaluation.cases import Case
from ringspell.evaluation.scoring import run_cases
from ringspell.knowledge import indexes
from ringspell.ranking.queries import search
from ringspell_loaders.ontology.loading import load_ontology
from tests.made_up import LANG, made_up

TABLES = {
    "shop": """Desk Lamp|broader|Lighting|90; Lamp|broader|Lighting|5; AirPods|broader|Headphones|500;
        iPhone 13|broader|Phones|; Running Shoes|broader|Footwear|; Vitamin D|broader|Supplements|;
        C++ Primer|broader|Books|""",
    "sky": "Neutron stars|broader|Stars|; Black holes|broader|Stars|; DA black hole|broader|Stars|",
    "places": """Old Town|part_of|United States|7000; Hino|part_of|Japan|180000;
        Hilo|part_of|United States|400000; Łódź|part_of|Poland|700000;
        Frankfurt (Oder)|part_of|Germany|57000; Seedorf|part_of|Germany|900; Seeborf|part_of|Germany|900;
        Marbach|part_of|Germany|100; Warbach|part_of|Germany|900000; Kiowa|part_of|Senegal|90000;
        Kyowa|part_of|Japan|900; For|part_of|Senegal|500;
        San José|part_of|Senegal|10; San Jose|part_of|Senegal|900""",
    "health": """Alzheimer's disease|broader|Dementia|; donepezil|related|Alzheimer's disease|;
        apixaban|related|atrial fibrillation|""",
}


@pytest.fixture(scope="module")
def names(english_home, tmp_path_factory):
    home = tmp_path_factory.mktemp("names")
    for part in ("packs/en", "graph/en"):
        shutil.copytree(english_home / part, home / part, ignore=shutil.ignore_patterns("*lock", "indexes"))
    with Corrector.open("en", Settings(home=home)) as corrector:
        for source, rows in TABLES.items():
            lines = ["word|relation|related|popularity", *map(str.strip, rows.split(";"))]
            (home / f"{source}.tsv").write_text("\n".join(lines).replace("|", "\t"), "utf-8")
            load_ontology(corrector.store, "en", home / f"{source}.tsv")
        yield corrector


def best(corrector, query, **settings):
    return corrector.using(**settings).suggest(query).suggestions[0]


@pytest.mark.parametrize(
    ("query", "meant"),
    [
        ("air pods", "AirPods"),
        ("o ldtown united-states", "Old Town United States"),
        ("LODZ, poland", "Łódź, Poland"),
        ("desk lamb", "Desk Lamp"),
        ("frankfurt (oder) germnay", "Frankfurt (Oder) Germany"),
        ("nuetron stars", "Neutron stars"),
        ("c++ primr", "C++ Primer"),
        ("alzeheimer", "Alzheimer's disease"),
        ("Does donepezl help with alzheimers desease?", "Does donepezil help with Alzheimer's disease?"),
        ("red sheos for men", "red shoes for men"),
        ("cheap airpdos for chidlren", "cheap AirPods for children"),
        ("san josé senegal", "San José Senegal"),
    ],
)
def test_a_mistyped_query_is_mended_as_a_whole(names, query, meant):
    assert best(names, query).text == meant


@pytest.mark.parametrize(
    "query",
    [
        "red shoes for men",
        "lamb",
        "iphone 14",
        "vitamin k",
        "desk lamps",
        "what is a black hole",
        "alzheimer research",
        "",
        " ?! ",
        "東京",
    ],
)
def test_a_right_query_comes_back_as_it_is(names, query):
    assert best(names, query).text == query


def test_terms_point_into_the_query_and_have_their_rings(names):
    terms = best(names, "trains to hio, japan").terms
    assert list(map(astuple, terms)) == [
        ("Hino", 10, 13, "places", 1, None),
        ("Japan", 15, 20, "places", 1, None),
    ]


def test_a_right_part_or_form_is_mapped_to_its_name(names):
    assert [each.term for each in best(names, "alzheimer research").terms] == ["Alzheimer's disease"]
    assert [each.term for each in best(names, "desk lamps").terms] == ["Desk Lamp"]


def test_a_word_that_only_leads_to_a_term_is_no_name(names):
    assert best(names, "town united").terms == ()


def test_the_ring_decides_before_popularity(names):
    assert best(names, "hio japan").text == "Hino Japan"
    assert best(names, "hio japan", max_distance=0).text == "Hilo Japan"
    assert best(names, "hio japna").text == "Hino Japan"
    assert best(names, "kiowa senegal").text == "Kiowa Senegal"


def test_a_second_ring_counts_up_to_the_distance_threshold(names):
    assert [(each.term, each.ring) for each in best(names, "kjowa hino").terms] == [("Kyowa", 2), ("Hino", 2)]
    assert best(names, "kjowa hino", max_distance=1).text == "Kiowa Hino"


def test_a_hub_too_wide_to_expand_is_met_by_stepping_back(names, monkeypatch):
    monkeypatch.setattr(search, "WIDEST_HUB", 0)
    assert [(each.term, each.ring) for each in best(names, "kjowa japan").terms] == [
        ("Kyowa", 1),
        ("Japan", 1),
    ]


def test_the_error_model_and_popularity_decide_among_equals(names):
    assert best(names, "seesorf germany").text == "Seedorf Germany"
    assert best(names, "parbach germany").text == "Warbach Germany"


def test_only_the_chosen_sources_count_and_choosing_builds_nothing(names, monkeypatch):
    names.suggest("lamp")
    monkeypatch.setattr(indexes, "index_names", None)
    with Corrector.open(settings=names.settings) as again:
        assert best(again, "desk lamb", sources=["shop"]).text == "Desk Lamp"
        assert best(again, "desk lamb", sources=["places"]).text == "desk lamb"


def test_a_long_query_is_refused(names):
    assert names.suggest("hino japan " * 45).suggestions[0].text == "Hino Japan " * 45
    with pytest.raises(InputError, match="at most 500 characters"):
        names.suggest_all(["lamp", "x" * 501])


def test_an_explanation_has_the_path_and_the_parts(names):
    hino, _ = names.explain_query("hio japan")
    reason = hino.reasons[0]
    assert (hino.finding.word, hino.context, reason.text) == ("hio", ("japan",), "Hino")
    assert (reason.path, reason.relations) == (("japan", "hino"), ("PART_OF",))
    assert {"popularity", "ring", "error_model"} <= reason.parts.keys()


def test_queries_are_evaluated_without_regard_to_capitals_and_accents(names):
    cases = [
        Case.of_query("hio japan", "hino japan"),
        Case.of_query("lodz", "Lodz"),
        Case.of_query("lamb", "lamp"),
    ]
    run = run_cases(names, cases)
    assert [(each.case.kind, each.detection, each.rank) for each in run.outcomes] == [
        ("mistyped", 1, 1),
        ("right", 0, 1),
        ("mistyped", 0, 2),
    ]


def test_any_query_gets_well_formed_answers_alone_and_in_a_batch(names):
    chance = random.Random(1)
    bits = [
        "hio",
        "japan",
        "desk",
        "lamb",
        "(oder)",
        "frankfurt",
        "air",
        "pods",
        "13",
        "é",
        "\u0301",
        "'",
        "\n",
        "İ",
        "ß",
    ]
    queries = [
        "".join(chance.choice(bits) + chance.choice(["", " ", " ", "-"]) for _ in range(6)) for _ in range(60)
    ]
    answers = names.suggest_all(queries)
    assert answers == [names.suggest(query) for query in queries]
    for answer in answers:
        scores = [each.score for each in answer.suggestions]
        assert scores == sorted(scores, reverse=True)
        assert 0 < sum(scores) <= 1.001
        for reading in answer.suggestions:
            bounds = [at for term in reading.terms for at in (term.start, term.end)]
            assert bounds == sorted(bounds)
            assert all(0 <= at <= len(answer.query) for at in bounds)


def test_the_index_finds_what_a_scan_of_the_ring_would(names, tmp_path):
    chance = random.Random(2)
    made = sorted({"".join(chance.choices("bdgkqxz", k=8)) for _ in range(400)})
    rows = "".join(
        f"{name}\tpart_of\t{'Northland' if at % 2 else 'Southland'}\n" for at, name in enumerate(made)
    )
    (tmp_path / "made.tsv").write_text(f"word\trelation\trelated\n{rows}")
    load_ontology(names.store, "en", tmp_path / "made.tsv", private=True)
    for name in made[1:120:2]:
        at = chance.randrange(8)
        typed = name[:at] + chance.choice("bdgkqxz") + name[at + 1 :]
        if [each for each in made[1::2] if OSA.distance(each, typed) <= 2] == [name]:
            assert best(names, f"{typed} northland", sources=["made"]).text == f"{name} Northland"


def test_a_slip_in_each_name_is_mended_also_in_a_bare_language(tmp_path):
    (tmp_path / "coast.tsv").write_text("word\trelation\trelated\nPort Zarvik\tpart_of\tNorland\n")
    with made_up(tmp_path, ["the", "port", "ship"]) as corrector:
        load_ontology(corrector.store, LANG, tmp_path / "coast.tsv")
        reading = best(corrector, "port zarvk norlnd")
    assert (reading.text, [each.ring for each in reading.terms]) == ("Port Zarvik Norland", [1, 1])
