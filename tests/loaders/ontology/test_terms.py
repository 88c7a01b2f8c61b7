from ringspell_cypher.model import Entry, Link, Relation
from ringspell_loaders.ontology.terms import with_term_links, words_of


def test_short_words_numbers_and_punctuation_lead_nowhere():
    assert words_of("x-ray bursts of 1987 (sun's), bursts") == ["x-ray", "bursts", "sun's"]
    assert words_of("x-ray") == []


def test_a_term_is_linked_once_wherever_it_is_named():
    records = [Link("magnetar", Relation.BROADER, "neutron stars"), Entry("neutron stars", "Neutron stars")]
    assert list(with_term_links(records)) == [
        records[0],
        Link("neutron", Relation.IN_TERM, "neutron stars"),
        Link("stars", Relation.IN_TERM, "neutron stars"),
        records[1],
    ]
