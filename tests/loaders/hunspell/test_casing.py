"""Packs whose dictionaries have rules of their own for capitals and letters."""

import pytest

from ringspell import Corrector
from ringspell.knowledge.personal import add_words
from tests.conftest import run_in

DICTIONARIES = {
    "turkish": ("LANG tr_TR", "istenmeyen iyi ışık Iğdır İzmir İTÜ"),
    "kept": ("KEEPCASE K\nICONV 2\nICONV ş ș\nICONV Ş Ș", "kg/K Pa/K kWh/K mm/K Mm/K as/K As și țară"),
}


@pytest.fixture(scope="module")
def correctors(tmp_path_factory):
    folder, opened = tmp_path_factory.mktemp("casing"), {}
    for name, (aff, stems) in DICTIONARIES.items():
        (folder / f"{name}.aff").write_text(f"SET UTF-8\n{aff}\n", "utf-8")
        (folder / f"{name}.dic").write_text("\n".join(["9", *stems.split()]), "utf-8")
        assert not run_in(
            folder / "home", "pack", "build", name, "--hunspell", f"{name}.dic", cwd=folder
        ).returncode
        opened[name] = Corrector.open(name, home=folder / "home")
    yield opened
    for corrector in opened.values():
        corrector.close()


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("turkish", "İstenmeyen ışık. Işık İYİ IŞIK. Iğdır İzmir İZMİR IĞDIR İTÜ"),
        ("kept", "kg Pa kWh mm Mm as As"),
        ("kept", "şi Şi ŞI și"),
    ],
)
def test_right_words_pass(correctors, name, text):
    assert correctors[name].check(text) == []


@pytest.mark.parametrize(
    ("name", "wrong", "right"),
    [
        ("turkish", "Istenmeyen", "İstenmeyen"),
        ("turkish", "İYİ İSTENMEYN", "İSTENMEYEN"),
        ("turkish", "izmir", "İzmir"),
        ("turkish", "İğdır", "Iğdır"),
        ("turkish", "itü", "İTÜ"),
        ("kept", "Kg", "kg"),
        ("kept", "KG", "kg"),
        ("kept", "PA", "Pa"),
        ("kept", "KWH", "kWh"),
    ],
)
def test_suggestions_take_capitals_as_the_language_does(correctors, name, wrong, right):
    (finding,) = correctors[name].check(wrong)
    assert finding.suggestions[0].text == right


def test_personal_words_with_either_i_pass_in_turkish(correctors):
    turkish = correctors["turkish"]
    add_words(turkish.store, "turkish", ["İznikli", "Intellim"])
    assert turkish.check("İznikli Intellim") == []
