from itertools import permutations

import pytest

from ringspell.packs.detection import Detector, detect
from ringspell.packs.pack import Inputs
from ringspell_loaders.packs.building import build_pack
from tests.made_up import made_up


@pytest.mark.parametrize(
    ("text", "lang"),
    [
        ("The doctor prescribed a medcine.", "en"),
        ("Лікар призначив ліки.", "uk"),
        ("Врач выписал лекарство.", "ru"),
        ("Вона була дома.", "uk"),
        ("Она была дома.", "ru"),
        ("Ми встановили Docker на https://example.org/some/long/english/path", "uk"),
        ("12345 你好", None),
    ],
)
def test_built_in_languages_are_told_apart_before_their_packs_exist(text, lang, tmp_path):
    assert detect(text, tmp_path).lang == lang


def test_a_pack_from_a_dictionary_is_detected_and_one_from_a_word_list_is_not(tmp_path):
    words = ["mi", "moku", "kili", "suli", "tan", "hen", "dog"]
    with made_up(tmp_path, words) as corrector:
        home = corrector.settings.home
    assert detect("mi moku kili sulli", home).lang == "en"
    (tmp_path / "tok.dic").write_text("\n".join(["7", *words]))
    (tmp_path / "tok.aff").write_text("SET UTF-8")
    build_pack(home, "tok", Inputs(hunspell=tmp_path / "tok.dic"))
    assert [detect(text, home).lang for text in ("mi moku kili sulli", "the dog is in the garden")] == [
        "tok",
        "en",
    ]


@pytest.mark.parametrize(
    "text",
    [
        "Der Arzt hat dem Patienten gestern eine neue Arznei verschrieben.",
        "El médico recetó un medicamento para el paciente.",
        "Le médecin a prescrit un nouveau médicament à son malade hier soir.",
    ],
)
def test_a_language_with_no_pack_is_not_passed_off_as_english(english_home, text):
    assert detect(text, english_home) == (None, 0)


def test_badly_spelt_english_is_still_english_and_a_longer_text_is_surer(english_home):
    short, long = (
        detect("teh docter prescibed a medcine for the patiant. " * n, english_home) for n in (1, 9)
    )
    assert (short.lang, long.lang, 0 < short.confidence < long.confidence <= 1) == ("en", "en", True)


def test_a_paragraph_with_no_common_word_leaves_its_document_only_for_other_letters_than_latin(english_home):
    english = "The doctor prescribed a medicine to the patient, and then he went home for the night."
    ukrainian = "Лікар призначив ліки хворому, а потім він пішов додому, бо була вже ніч."
    documents = [[english, "Лікар призначив лікування хворому."], [ukrainian, "server client socket"]]
    assert Detector(english_home).of_documents(documents) == [("en", ["en", "uk"]), ("uk", ["uk", "uk"])]


def test_a_text_in_two_languages_that_have_packs_is_not_foreign(built_home):
    text = "Modern Web Browser Event Loop Timer Queue Guide: повертає перше знайдене значення"
    built_home("en")
    assert detect(text, built_home("uk")).lang in {"en", "uk"}


def test_texts_detected_together_get_what_each_gets_alone(english_home):
    texts = [
        "",
        "teh docter came",
        "Лікар призначив ліки",
        "42 a-",
        "b\r",
        "Der Arzt hat gestern etwas gesagt",
    ]
    for ordered in permutations(texts, 3):
        assert Detector(english_home).of_texts(ordered) == [detect(text, english_home) for text in ordered]
