import pytest

from ringspell.packs.detection import detect_language
from tests.made_up import LANG, made_up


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
    assert detect_language(text, tmp_path) == lang


def test_a_pack_that_the_user_built_is_detected_by_its_words(tmp_path):
    with made_up(tmp_path, ["mi", "moku", "kili", "suli", "tan", "hen", "dog"]) as corrector:
        assert detect_language("mi moku kili sulli", corrector.settings.home) == LANG
        assert detect_language("the dog is in the garden", corrector.settings.home) == "en"
