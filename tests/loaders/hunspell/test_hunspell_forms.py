import codecs
from importlib.util import find_spec
from pathlib import Path

import pytest

from ringspell.errors import InputError
from ringspell_loaders.hunspell import HunspellForm, read_hunspell


@pytest.fixture
def read(tmp_path):
    """Read a dictionary given as bytes, or as text with ";" between lines."""

    def read(aff, dic, **options):
        for name, content in (("x.aff", aff), ("x.dic", dic)):
            data = content if isinstance(content, bytes) else content.replace(";", "\n").encode()
            (tmp_path / name).write_bytes(data)
        return read_hunspell(tmp_path / "x.dic", **options)

    return read


def words(dictionary):
    return {form.form for form in dictionary.forms()}


PLURAL = "SFX S Y 1;SFX S 0 s ."
FORMS = {
    "conditions": ("SFX S Y 2;SFX S y ies [^ao]y;SFX S 0 s [ao]y", "2;fly/S;day/S", "fly flies day days"),
    "cross product": (f"PFX U Y 1;PFX U 0 un .;{PLURAL}", "1;tie/US", "tie ties untie unties"),
    "no cross product": (f"PFX U N 1;PFX U 0 un .;{PLURAL}", "1;tie/US", "tie ties untie"),
    "homonyms": (f"PFX U Y 1;PFX U 0 un .;{PLURAL}", "2;tie/U;tie/S", "tie ties untie"),
    "two suffixes": (f"SFX R Y 1;SFX R 0 er/S .;{PLURAL}", "1;work/R", "work worker workers"),
    "suffix brings prefix": (
        "PFX U Y 1;PFX U 0 un .;SFX A Y 1;SFX A 0 able/U .", "1;read/A", "read readable unreadable"
    ),
    "prefix brings suffix": (f"PFX O Y 1;PFX O 0 out/S .;{PLURAL}", "1;do/O", "do outdo outdos"),
    "two prefixes": (
        "COMPLEXPREFIXES;PFX A Y 1;PFX A 0 re/B .;PFX B Y 1;PFX B 0 un .", "1;do/A", "do redo unredo"
    ),
    "circumfix": (
        "CIRCUMFIX X;PFX G Y 1;PFX G 0 ge/X .;SFX T Y 1;SFX T en t/GX en", "1;sagen/T", "sagen gesagt"
    ),
    "stem needs affix": (f"NEEDAFFIX N;{PLURAL}", "1;scissor/NS", "scissors"),
    "affix needs affix": (f"NEEDAFFIX N;SFX I Y 1;SFX I 0 ing/NS .;{PLURAL}", "1;tid/I", "tid tidings"),
    "only in compound": ("ONLYINCOMPOUND O;SFX S Y 1;SFX S 0 s/O .", "2;Amt/S;Schul/O", "Amt"),
    "forbidden": (f"FORBIDDENWORD F;{PLURAL}", "3;sheep/S;sheeps/F;teh/FS", "sheep"),
    "entry beats forbidden form": (f"FORBIDDENWORD F;{PLURAL}", "2;len/FS;lens", "lens"),
    "whole stem kept": ("SFX P Y 1;SFX P go went go", "1;go/P", "go"),
    "whole stem stripped": ("FULLSTRIP;SFX P Y 1;SFX P go went go", "1;go/P", "go went"),
    "long flags": ("FLAG long;SFX Aa Y 1;SFX Aa 0 s .", "2;cat/BbAa;ox/aABb", "cat cats ox"),
    "numeric flags": ("FLAG num;SFX 12 Y 1;SFX 12 0 s .", "2;cat/3,12;ox/1,2", "cat cats ox"),
    "unicode flags": ("SET UTF-8;FLAG UTF-8;SFX é Y 1;SFX é 0 s .", "2;cat/é;ox/è", "cat cats ox"),
    "aliases": (f"AF 2;AF R # 1;AF S # 2;SFX R Y 1;SFX R 0 er/2 .;{PLURAL}", "1;go/1", "go goer goers"),
    "hash as flag": ("# note;SFX # Y 1;SFX # 0 s . # plural", "1;cat/#", "cat cats"),
    "stray caret": ("SFX S Y 2;SFX S 0 s ^at;SFX S 0 z [^t]^", "2;cat/S;ox/S", "cat cats ox oxz"),
    "hyphen is no range": ("SFX S Y 1;SFX S 0 s [a-z]", "2;cat/S;pea/S", "cat pea peas"),
    "stale count": ("SFX S Y 9;SFX S 0 s .;SFX D Y 1;SFX D 0 ed .", "9;walk/SD", "walk walks walked"),
    "ignored letters": ("SET UTF-8;IGNORE ~;SFX S Y 1;SFX S 0 ~s .", "1;c~at/S", "cat cats"),
    "output conversion": ("SET UTF-8;OCONV 1;OCONV ĳ ij", "1;ĳs", "ijs"),
    "descriptions": (PLURAL, "3;\tlicence;cat/S po:noun;ox\tnoun;km\\/h", "cat cats ox km/h"),
    "no count": ("", "cat;ox", "cat ox"),
}  # fmt: skip


@pytest.mark.parametrize(("aff", "dic", "expected"), FORMS.values(), ids=FORMS)
def test_forms(read, aff, dic, expected):
    assert words(read(aff, dic)) == set(expected.split())


def test_a_form_keeps_its_stem_and_may_be_barred_from_suggestions(read):
    assert list(read(f"NOSUGGEST !;{PLURAL}", "2;darn/S!;Rome").forms()) == [
        HunspellForm("darn", "darn", False),
        HunspellForm("darns", "darn", False),
        HunspellForm("Rome", "Rome", True),
    ]


def test_hints(read):
    dictionary = read("SET UTF-8;KEY qw|as;REP 2;REP f ph;REP ^alot$ a_lot;MAP 1;MAP ß(ss)", "1;a")
    assert dictionary.replacements == [("f", "ph"), ("alot", "a lot"), ("ß", "ss"), ("ss", "ß")]
    assert dictionary.keyboard == ["qw", "as"]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("declared", "actual"),
    [
        ("UTF-8", "utf-8-sig"),
        ("UTF-8", "utf-16"),
        ("KOI8-R", "koi8-r"),
        ("KOI8-R", "utf-8"),
        ("microsoft-cp1251", "cp1251"),
    ],
)
def test_encodings(read, declared, actual, line_end):
    aff, dic = f"SET {declared};SFX я Y 1;SFX я а ы а", "1;рыба/я"
    assert words(read(*(text.replace(";", line_end).encode(actual) for text in (aff, dic)))) == {
        "рыба",
        "рыбы",
    }


def test_a_raw_byte_is_a_flag_even_in_utf8(read):
    aff = codecs.BOM_UTF8 + b"SET UTF-8\n# caf\xe9\nSFX \xe9 Y 1\nSFX \xe9 0 s .\n"
    assert words(read(aff, "2\ncafé/".encode() + b"\xe9\nox/\xe8\n")) == {"café", "cafés", "ox"}


@pytest.mark.parametrize(
    ("aff", "dic", "message"),
    [
        ("#;SET KLINGON", "1;a", 'x.aff, line 2: unknown encoding "KLINGON"'),
        ("SET hex", "1;a", "unknown encoding"),
        ("FLAG wide", "1;a", "x.aff, line 1: unknown FLAG style"),
        ("SFX S Y 1;SFX S 0", "1;a", "x.aff, line 2: this SFX line is incomplete"),
        ("SFX S 0 s .", "1;a", "x.aff, line 1: this rule has no header"),
        ("COMPOUNDMIN few", "1;a", "COMPOUNDMIN needs a number"),
        ("NEEDAFFIX", "1;a", "NEEDAFFIX needs a flag"),
        ("FLAG num;NEEDAFFIX x", "1;a", "is not a flag"),
        ("AF 1;AF S", "1;a/2", "x.dic, line 2: there is no flag alias 2"),
        ("SET UTF-8", b"1\ncaf\xe9\n", "x.dic, line 2: this is not utf-8 text"),
        ("", b"PK\x03\x04\0\0", "is not a text file"),
        ("", "0", "has no words"),
        ("", "1;" + "a" * 300, "at most 255 letters"),
    ],
)
def test_faults_are_named_and_placed(read, aff, dic, message):
    with pytest.raises(InputError, match=message):
        read(aff, dic)


def test_missing_files(tmp_path):
    with pytest.raises(InputError, match="can't be read"):
        read_hunspell(tmp_path / "x.dic")
    (tmp_path / "x.dic").write_text("1\na\n")
    with pytest.raises(InputError, match=r"Put x\.aff in the same folder"):
        read_hunspell(tmp_path / "x.dic")


def test_too_many_forms_are_refused(read):
    assert len(words(read(PLURAL, "2;cat/S;dog/S", max_forms=4))) == 4
    with pytest.raises(InputError, match="more than 3 forms"):
        words(read(PLURAL, "2;cat/S;dog/S", max_forms=3))


def test_a_dictionary_far_past_the_limit_is_refused_before_its_first_form(read):
    dictionary = read(PLURAL, ";".join(f"w{n}/S" for n in range(2000)), max_forms=1000)
    with pytest.raises(InputError, match="more than 1,000 forms"):
        next(dictionary.forms())


def test_a_real_english_dictionary():
    english = words(read_hunspell(Path(find_spec("spylls").origin).parent / "hunspell/data/en/en_US.dic"))
    assert {"unhappiness", "cities", "London's", "reworked"} <= english
    assert not {"citys", "london", "1th"} & english
