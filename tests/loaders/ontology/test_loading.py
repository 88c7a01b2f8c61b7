import gzip

import pytest

from ringspell.errors import InputError
from ringspell_loaders.ontology import distinct
from ringspell_loaders.ontology.loading import load_ontology
from ringspell_loaders.ontology.readers import rdf
from ringspell_loaders.ontology.sources import check_language, unload_ontology

TABLE = "word,relation,related\nmagnetar,broader,Neutron stars\nneutron stars,narrower,magnetar\n"
UKRAINIAN = '<urn:a> <http://www.w3.org/2004/02/skos/core#prefLabel> "дуб"@uk, "Eiche"@de-AT .'


def test_the_report_parts_the_files_own_from_the_derived(store, save):
    report = load_ontology(store, "en", save(gzip.compress(TABLE.encode()), "sky.v2.csv.gz"))
    assert (report.source, report.format, report.replaced) == ("sky.v2", "table", False)
    assert (report.terms, report.stated_relations) == (2, 1)
    assert (report.lexemes, report.relations, report.term_links) == (4, 3, 2)
    assert report.skipped == {"relations stated before, from either end": 1}


def test_repeats_are_found_across_batches(store, save, monkeypatch):
    monkeypatch.setattr(distinct, "BATCH", 7)
    rows = "".join(f"w{a},related,w{b}\n" for a in range(10) for b in range(10))
    report = load_ontology(store, "en", save("word,relation,related\n" + rows))
    assert (report.terms, report.stated_relations, report.relations) == (10, 45, 45)


def test_loading_again_replaces_and_unloading_removes(store, save):
    load_ontology(store, "en", save(TABLE))
    assert load_ontology(store, "en", save("word,relation,related\noak,,\n")).replaced
    assert [entry.lemma for entry in store.entries("en", "terms")] == ["oak"]
    assert unload_ontology(store, "en", "terms").lexemes == 1
    with pytest.raises(InputError, match='no source "terms"'):
        unload_ontology(store, "en", "terms")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (TABLE + "a,synonym,\n", "line 4"),
        (UKRAINIAN, 'nothing in "en". It has: de, uk'),
        ("word,relation,related\n", "no terms"),
        ("", "empty"),
        ("from,to\na,b\n", "the header word, relation, related"),
        ("word,relation,other\na,synonym,b\n", 'no column is "related"'),
        ("2\noak/S\nelm/SM\n", "--hunspell"),
        (b"\x89PNG\r\n\x1a\n\x00", "binary"),
    ],
)
def test_a_failed_load_keeps_the_source(store, save, text, message):
    load_ontology(store, "en", save(TABLE))
    before = store.sources("en")
    with pytest.raises(InputError, match=message):
        load_ontology(store, "en", save(text))
    assert store.sources("en") == before


@pytest.mark.parametrize("name", ["pack:wordnet", "personal", " ", "a\nb"])
def test_reserved_and_unprintable_names_are_refused(store, save, name):
    with pytest.raises(InputError, match="--source"):
        load_ontology(store, "en", save(TABLE), name)
    with pytest.raises(InputError, match="--source"):
        unload_ontology(store, "en", name)


def test_a_language_is_built_in_or_has_a_pack(tmp_path):
    (tmp_path / "packs" / "de").mkdir(parents=True)
    check_language("uk", tmp_path)
    check_language("de", tmp_path)
    with pytest.raises(InputError, match="pack build fr"):
        check_language("fr", tmp_path)


def test_a_file_past_the_limit_of_size_is_refused_packed_or_not(store, save, monkeypatch):
    monkeypatch.setattr(rdf, "MAX_HELD", 1000)
    text = f"{UKRAINIAN}\n".encode() * 100
    for content in (text, gzip.compress(text)):
        with pytest.raises(InputError, match="larger than the limit"):
            load_ontology(store, "uk", save(content))
