import pytest

from ringspell import Corrector, Settings


def flagged(corrector, text):
    return [(each.word, each.kind, each.suggestions[0].text) for each in corrector.check(text)]


def test_the_first_example(english):
    (finding,) = english.check("The doctor prescribed a medcine.")
    assert (finding.line, finding.column, finding.start, finding.end) == (1, 25, 24, 31)
    assert (finding.suggestions[0].text, finding.suggestions[0].ring) == ("medicine", 1)
    assert english.fix("The doctor prescribed a medcine.") == "The doctor prescribed a medicine."


@pytest.mark.parametrize(
    ("text", "word", "kind", "right"),
    [
        ("We live in a quiet naborhood.", "naborhood", "nonword", "neighborhood"),
        ("Please closethe door.", "closethe", "split", "close the"),
        ("It was a diffi cult choice.", "diffi cult", "merge", "difficult"),
        ("They wouldnt say why.", "wouldnt", "nonword", "wouldn't"),
        ("It’s late and they werent here.", "werent", "nonword", "weren’t"),
        ("Open the wіndow, please.", "wіndow", "nonword", "window"),
        ("She said руддщ to me.", "руддщ", "nonword", "hello"),
        ("He is taller then me.", "then", "realword", "than"),
        ("Its a nice day.", "Its", "realword", "It's"),
        ("KEEP THEM SEPERATE PLEASE.", "SEPERATE", "nonword", "SEPARATE"),
        ("We flew to Austrlia in May.", "Austrlia", "nonword", "Australia"),
        ("A well-knwon song.", "knwon", "nonword", "known"),
    ],
)
def test_each_kind_of_error(english, text, word, kind, right):
    assert flagged(english, text) == [(word, kind, right)]


@pytest.mark.parametrize(
    "text",
    [
        "We met Priya Raghunathan and Taras Shevchuk in Uzhhorod.",
        "The UNHCR and OSCE sent URLs for their APIs.",
        "He wrote привіт and 你好 on the naïve café's wall.",
        "A non-linear, semi-automatic, microservice-based design.",
        "Call loadTable before you print.",
        "The colour of the centre is grey, and the color of the center is gray.",
        "First we eat and then we sleep. The dog wagged its tail.",
        "An exam-\nple of __aexit__ in ~/.confg/foo at abcdefa.",
        "x" * 100_000,
        "",
    ],
    ids=lambda text: text[:20],
)
def test_right_text_passes(english, text):
    assert english.check(text) == []


@pytest.mark.parametrize(
    "text",
    [
        "It stops if it changed, or if its encoding is ambiguous.",
        "We memoize the call, and it reraises the error.",
        "Divide xc by xe.",
        "Voici un exemple de mariage dans une petite ville.",
    ],
)
def test_fix_leaves_jargon_and_other_languages_alone(english, text):
    assert english.fix(text) == text


def test_each_dialect_takes_one_spelling(english):
    text = "The colour of the center is grey, said the Labour leader at Pearl Harbor."
    assert flagged(english.using(lang="en-US"), text) == [
        ("colour", "nonword", "color"),
        ("grey", "nonword", "gray"),
    ]
    assert flagged(english.using(lang="en-GB"), text) == [("center", "nonword", "centre")]


def test_lines_and_columns_count_code_points_past_any_line_end(english):
    findings = english.check("🎉 we beleive\r\nthe freind\rand\n  the choclate")
    assert [(each.line, each.column, each.start) for each in findings] == [(1, 6, 5), (2, 5, 18), (4, 7, 35)]


def test_a_word_with_nothing_near_it_is_still_reported(english):
    (finding,) = english.check("the qzxjvkwpf was here")
    assert (finding.word, finding.suggestions) == ("qzxjvkwpf", ())


def test_personal_and_project_words_are_known_and_suggested(home):
    with Corrector.open("en", Settings(home=home), words=["florbix"]) as corrector:
        assert [each.word for each in corrector.check("a florbix or graphqul's zintak")] == [
            "graphqul's",
            "zintak",
        ]
        assert corrector.add_words(["GraphQuL", "zintak"]) == ["GraphQuL", "zintak"]
        assert corrector.check("a florbix or graphqul's zintak") == []
        assert flagged(corrector, "we use graphqil") == [("graphqil", "nonword", "GraphQuL")]
        corrector.remove_words(["zintak"])
        assert (corrector.words(), len(corrector.check("a zintak"))) == (["GraphQuL"], 1)


def test_a_space_that_is_a_letter_off_is_reported_at_both_words(english):
    found = english.check("They hav ean idea.")
    assert [(each.word, each.kind) for each in found] == [("hav", "nonword"), ("ean", "nonword")]
    assert english.fix("We wen tto the park.") == "We went to the park."
