import pytest

from ringspell.errors import InputError


def assertion(relation, start, end, weight=1.0):
    return f'/a/[/r/{relation}/,{start}/,{end}/]\t/r/{relation}\t{start}\t{end}\t{{"weight": {weight}}}\n'


def test_assertions_within_the_language_become_links(read):
    found = read(
        assertion("IsA", "/c/en/ice_cream/n/wn/food", "/c/en/dessert", 2.5)
        + assertion("HasA", "/c/en/bird", "/c/en/wing")
        + assertion("AtLocation", "/c/en/bird", "/c/en/nest")
        + assertion("NotCapableOf", "/c/en/bird", "/c/en/read")
        + assertion("Synonym", "/c/uk/дуб", "/c/en/oak")
        + assertion("ExternalURL", "/c/en/bird", "http://example.org/bird")
    )
    assert found.terms == {"ice cream", "dessert", "bird", "wing", "nest", "read", "oak"}
    assert found.weights == {"ice cream BROADER dessert": 2.5, "wing PART_OF bird": 1, "bird RELATED nest": 1}
    assert sorted(found.skipped.values()) == [1, 1, 1]


@pytest.mark.parametrize("line", ["/a/[cut\t/r/IsA\n", assertion("IsA", "/c/en/a", "/c/en/b", "NaN")])
def test_a_bad_line_is_named(read, line):
    with pytest.raises(InputError, match="line 2"):
        read(assertion("IsA", "/c/en/a", "/c/en/b") + line)
