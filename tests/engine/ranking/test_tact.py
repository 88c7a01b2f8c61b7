import pytest


def offered(english, text):
    return [
        each.text for finding in english.using(suggestions=20).check(text) for each in finding.suggestions
    ]


@pytest.mark.parametrize(("typed", "plural"), [("gpus", "GPUs"), ("apis", "APIs"), ("sdks", "SDKs")])
def test_an_acronym_gets_its_plural_and_never_its_possessive(english, typed, plural):
    suggestions = offered(english, f"We bought four {typed} for the lab.")
    assert suggestions[0] == plural
    assert f"{typed[:-1]}'s" not in map(str.lower, suggestions)


@pytest.mark.parametrize("text", ["Then Taras left.", "Taras left.", "We met the Obamas."])
def test_a_name_is_not_taken_for_a_possessive(english, text):
    assert english.check(text) == []


def test_a_usual_possessive_still_gets_its_apostrophe(english):
    assert offered(english, "It is in todays paper.")[0] == "today's"
    assert offered(english, "We ate at McDonalds.")[0] == "McDonald's"


def test_an_insult_is_offered_only_for_a_near_miss(english):
    assert offered(english, "He is a womanzer.")[0] == "womanizer"
    assert "womanizer" not in offered(english, "Run the romanizer and the tomenizer.")


def test_a_plural_that_no_list_has_gets_no_possessive_that_nobody_writes(english):
    (finding,) = english.check("Compare the loggings.")
    assert "logging's" not in [each.text for each in finding.suggestions]
