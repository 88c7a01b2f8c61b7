"""What a text says of itself, and the forms of the user's words."""

import pytest

from ringspell import Corrector, Settings
from ringspell.packs.inflection import parses, regular_forms
from ringspell_cypher.model import Entry


def firsts(corrector, text, markup="text"):
    return [(each.word, each.suggestions[0].text) for each in corrector.check(text, markup)]


def test_a_lone_text_learns_from_itself_alone(english):
    repeated, once = "A zorblet is here. The zorblet works. Mind the zorblet and the zorblit.", "A zorblet."
    assert firsts(english, repeated) == [("zorblit", "zorblet")]
    assert [len(found) for found in english.check_all([repeated, once])] == [1, 1]
    assert len(english.using(learn=False).check(repeated)) == 4


@pytest.mark.parametrize(("marked", "right"), [("color", "center"), ("colour", "centre")])
def test_the_texts_own_dialect_wins(english, marked, right):
    texts = [f"The {marked} of the centr is dark.", "We love the harbour, the flavor and the theatre."]
    assert english.check_all(texts)[0][0].suggestions[0].text == right


def test_a_typo_right_after_a_full_stop_is_found_but_code_is_not(english):
    assert firsts(english, "We left early.Tomorow we stay.") == [("Tomorow", "Tomorrow")]
    assert english.check("Call fmt.Printlin or read notes.texxt now.") == []


def test_each_paragraph_has_its_own_language(built_home):
    built_home("en")
    text = (
        "This note is definately the longer part of the page.\n\nЯ пішов до біблотеки і взяв цікаву книгу.\n"
    )
    with Corrector.open(None, Settings(home=built_home("uk"))) as corrector:
        assert firsts(corrector, text) == [("definately", "definitely"), ("біблотеки", "бібліотеки")]
        assert [each.lang for each in corrector.explain(text)] == ["en", "uk"]
        page = '<p>A medcine, <i lang="de">eine Arznei</i>, <i lang="uk">до біблотеки</i>.</p>'
        assert [word for word, _ in firsts(corrector.using(lang="en"), page, "html")] == [
            "medcine",
            "біблотеки",
        ]


@pytest.mark.parametrize(
    ("lang", "word", "text", "typo", "right"),
    [
        ("en", "Zorblify", "It Zorblifies what was Zorblified.", "It was zorblifed.", "Zorblified"),
        ("ru", "гравотроника", "Успехи гравотроники и с гравотроникой.", "С гравотронекой.", "гравотроникой"),
        ("uk", "зорблет", "Маса зорблета і п'ять зорблетів.", "Із зорблеттом.", "зорблетом"),
    ],
)
def test_an_own_word_brings_its_forms_and_keeps_its_capitals(built_home, lang, word, text, typo, right):
    with Corrector.open(lang, Settings(home=built_home(lang), words=(word,))) as corrector:
        assert corrector.check(text) == []
        assert corrector.check(typo)[0].suggestions[0].text == right


def test_every_regular_form_leads_back_to_its_word():
    words = {
        "en": "zorbify blim quax",
        "ru": "зорбатор зорбация зорбный зорбировать",
        "uk": "зорбація зорбувати",
    }
    for lang, word in [(name, each) for name in words for each in words[name].split()]:
        forms = regular_forms(word, lang, may_be_plural=False)
        assert forms
        assert all(any(word in parse.forms for parse in parses(form, lang)) for form in forms)


def test_a_loaded_name_keeps_its_capital_and_a_loaded_phrase_is_not_flagged(home):
    text = "We measured the average product ion intensity."
    with Corrector.open("en", Settings(home=home)) as corrector:
        assert firsts(corrector, text) == [("product ion", "production")]
        corrector.store.load(
            "en", "lab", [Entry("product ions", "product ions"), Entry("zorbatix", "Zorbatix")]
        )
        assert firsts(corrector, f"{text} We use zorbatx.") == [("zorbatx", "Zorbatix")]
