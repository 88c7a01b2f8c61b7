import io

from ringspell_loaders.ontology.loading import load_ontology

PRINTED = "OAKS\n  BT Trees\n  RT Acorns\n\nTREES\n  NT Oaks\n"


def test_a_printed_thesaurus_loads(read):
    found = read(PRINTED)
    assert (found.format, found.links) == ("printed thesaurus", {"oaks BROADER trees", "acorns RELATED oaks"})


def test_it_loads_from_a_pipe_too(store, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(PRINTED.encode("utf-16"))))
    report = load_ontology(store, "en", "-")
    assert (report.source, report.terms, report.relations) == ("stdin", 3, 2)
