import pytest

from ringspell.errors import InputError

OBO = r"""format-version: 1.4

[Term]
id: X:1
name: cell nucleus ! a comment
def: "Holds the genes." [PMID:2]
synonym: "karyon" EXACT [PMID:1]
synonym: "the \"core\"" []
synonym: "kernel" BROAD []
narrow_synonym: "pronucleus" []
synonym: "nucleous" EXACT MISSPELLING []
is_a: X:20 {source="x"} ! organelle
is_a: Y:9
relationship: part_of X:3

[Term]
id: X:2
alt_id: X:20
name: organelle

[Typedef]
id: part_of
name: part of

[Term]
id: X:4
name: gone
is_obsolete: true

[Term]
id: X:3
name: Cell\!
relationship: regulates X:2"""


def test_terms_synonyms_and_relationships(read):
    found = read(OBO)
    assert [sense[:2] for sense in found.senses] == [
        ("cell nucleus", "Holds the genes."),
        ("karyon", "Holds the genes."),
    ]
    assert found.terms == {
        "cell nucleus",
        "karyon",
        'the "core"',
        "kernel",
        "pronucleus",
        "organelle",
        "Cell!",
    }
    assert found.links == {
        "cell nucleus SYNONYM karyon",
        'cell nucleus RELATED the "core"',
        "cell nucleus BROADER kernel",
        "pronucleus BROADER cell nucleus",
        "cell nucleus BROADER organelle",
        "cell nucleus PART_OF cell!",
        "cell! RELATED organelle",
    }
    assert found.skipped == {
        "obsolete terms": 1,
        "stanzas that are no terms, such as [Typedef]": 1,
        "synonyms marked as misspellings": 1,
        "relations to a concept that has no term here": 1,
    }


@pytest.mark.parametrize("line", ["no colon", "is_a:", "relationship: part_of", "synonym: bare"])
def test_a_bad_line_is_named(read, line):
    with pytest.raises(InputError, match="line 4"):
        read(f"[Term]\nid: X:1\nname: a\n{line}\n")
