import pytest

from ringspell_loaders.thesaurus.checks import find_faults

SOUND = """\
0710 Orchards

TREES 0710
    NT  Pears

PEARS 0710
    UF  Pyrus
    BT  Trees
    RT  Bees

BEES
    RT  Pears

Pyrus
    USE Pears

Pear pollinators
    USE Pears
    AND Bees
"""


@pytest.fixture
def faults(read):
    return lambda text: [(fault.line, fault.rule) for fault in find_faults(read(text))]


def test_a_sound_thesaurus_has_no_faults(faults):
    assert faults(SOUND) == []


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("BEES\n", "BEES\n    ZZ  Hives\n", (12, "unplaced-line")),
        ("AND Bees\n", "AND Bees\n\nTrees\n", (21, "duplicate-descriptor")),
        ("Orchards\n", "Orchards\n0710 Gardens\n", (2, "duplicate-group")),
        ("RT  Bees\n", "RT  Bees\n        Wasps\n", (10, "dangling-reference")),
        ("AND Bees", "AND Pyrus", (19, "dangling-reference")),
        ("    NT  Pears\n", "", (7, "missing-reciprocal")),
        ("    BT  Trees\n", "", (4, "missing-reciprocal")),
        ("    RT  Pears\n", "", (9, "missing-reciprocal")),
        ("    UF  Pyrus\n", "", (14, "missing-reciprocal")),
        ("Pyrus\n    USE Pears\n", "", (7, "missing-reciprocal")),
        ("RT  Pears\n", "RT  Pears\n        Bees\n", (13, "self-reference")),
        ("TREES 0710", "TREES 0999", (3, "unknown-group")),
    ],
)
def test_each_fault_is_found_at_its_line(faults, old, new, expected):
    assert faults(SOUND.replace(old, new)) == [expected]


def test_synonyms_need_no_articles_where_none_has_one(faults):
    assert faults("PEARS\n    UF  Pyrus\n") == []


def test_a_cycle_is_reported_once_with_its_terms(read):
    text = "EGGS\n  BT  Hens\n  NT  Hens\n\nHENS\n  BT  Eggs\n  NT  Eggs\n"
    assert find_faults(read(text)) == [(3, "cycle", 'a cycle of broader terms: "EGGS" → "HENS" → "EGGS".')]


def test_a_cycle_may_be_longer_than_the_call_stack(faults):
    text = "".join(f"T{n}X\n  BT  T{(n + 1) % 3000}X\n  NT  T{(n - 1) % 3000}X\n\n" for n in range(3000))
    assert [rule for _, rule in faults(text)] == ["cycle"]
