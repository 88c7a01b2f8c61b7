import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest

from ringspell.errors import PackError
from ringspell.packs.compounds import Compounds
from ringspell_loaders.hunspell import read_hunspell


def write(folder, aff, dic):
    (folder / "x.aff").write_text(f"SET UTF-8;{aff};".replace(";", "\n"), encoding="utf-8")
    (folder / "x.dic").write_text("\n".join(["9", *dic.split(), ""]).replace("_", " "), encoding="utf-8")
    return folder / "x.dic"


@pytest.fixture
def build(tmp_path):
    def build(aff, dic):
        assert read_hunspell(write(tmp_path, aff, dic)).write_compounds(tmp_path / "pack")
        return Compounds.open(tmp_path / "pack")

    return build


ANY = "COMPOUNDFLAG C"
PLACED = "COMPOUNDBEGIN B;COMPOUNDMIDDLE M;COMPOUNDEND E"
AFFIXES = "PFX U Y 1;PFX U 0 un{0} .;SFX S Y 1;SFX S 0 s{0} ."
DOG_HOUSE = "dog/CUS house/CUS"

# The .aff lines, the stems, the compounds to accept and those to refuse.
CASES = {
    "flag": (ANY, "dog/C house/C ox/C cat", "doghouse housedogdog", "dogcat oxhouse doghous"),
    "minimum": (f"{ANY};COMPOUNDMIN 2", "ox/C a/C cart/C", "oxcart", "acart"),
    "places": (PLACED, "sun/B flower/M seed/E", "sunseed sunflowerseed", "sunflower flowerseed seedsun"),
    "affixes outside": (f"{ANY};{AFFIXES.format('')}", DOG_HOUSE, "undoghouses", "dogshouse dogunhouse"),
    "affixes permitted": (
        f"{ANY};COMPOUNDPERMITFLAG P;{AFFIXES.format('/P')}", DOG_HOUSE, "dogshouse dogunhouse", "dogsshouse"
    ),
    "affixes barred": (
        f"{ANY};COMPOUNDPERMITFLAG P;COMPOUNDFORBIDFLAG Z;{AFFIXES.format('/PZ')}", DOG_HOUSE,
        "doghouse doghouses", "undoghouse dogshouse",
    ),
    "linking suffix": (
        f"{ANY};ONLYINCOMPOUND O;COMPOUNDPERMITFLAG P;{AFFIXES.format('/OP')}", DOG_HOUSE,
        "dogshouse", "housedogs",
    ),
    "word limit": (
        f"{ANY};COMPOUNDWORDMAX 3;COMPOUNDROOT R", "dog/C hotdog/CR", "dogdogdog", "dogdogdogdog hotdoghotdog"
    ),
    "duplicates": (f"{ANY};CHECKCOMPOUNDDUP", DOG_HOUSE, "doghousedog", "dogdog"),
    "triples": (f"{ANY};CHECKCOMPOUNDTRIPLE", "bell/C lamp/C", "lampbell", "belllamp bellamp"),
    "simplified triples": (
        f"{ANY};CHECKCOMPOUNDTRIPLE;SIMPLIFIEDTRIPLE", "bell/C lamp/C", "bellamp", "belllamp"
    ),
    "capital at joint": (f"{ANY};CHECKCOMPOUNDCASE", "dog/C Rome/C", "Romedog", "dogRome"),
    "mistake": (f"{ANY};CHECKCOMPOUNDREP;REP 1;REP pet pat", "car/C pet/C carpat", "petcar", "carpet"),
    "word pair": (ANY, "ice/C cream/C ice_cream", "creamice", "icecream"),
    "pattern": (f"{ANY};CHECKCOMPOUNDPATTERN 1;CHECKCOMPOUNDPATTERN g h", DOG_HOUSE, "housedog", "doghouse"),
    "pattern with flags": (
        f"{ANY};CHECKCOMPOUNDPATTERN 1;CHECKCOMPOUNDPATTERN /X /Y", "dog/CX cat/CY", "catdog", "dogcat"
    ),
    "pattern with replacement": (
        f"{ANY};COMPOUNDMIN 2;CHECKCOMPOUNDPATTERN 1;CHECKCOMPOUNDPATTERN g h k", DOG_HOUSE,
        "dokouse", "doghouse",
    ),
    "forbidden word": (f"{ANY};FORBIDDENWORD F", "dog/C cat/C dogcat/F", "catdog", "dogcat Dogcat DOGCAT"),
    "forbidden part": (f"{ANY};FORBIDDENWORD F", "dog/C cat/CF", "dogdog", "dogcat catdog"),
    "rule": (
        "COMPOUNDMIN 1;COMPOUNDRULE 1;COMPOUNDRULE a*b?c;SFX S Y 1;SFX S 0 s .", "x/aS y/b z/cS",
        "xz xxyz yz xzs", "xy xyyz zx xsz",
    ),
    "rule of long flags": (
        "FLAG long;COMPOUNDRULE 1;COMPOUNDRULE (aa)*(bb)", "six/aa ten/bb", "sixsixten", "tensix"
    ),
    "capitals": (ANY, "dog/C Rome/C", "Dogdog DOGDOG Romedog ROMEDOG", "romedog DogDog"),
    "forced capital": (f"{ANY};FORCEUCASE U", "main/C street/CU", "Mainstreet streetmain", "mainstreet"),
    "kept case": (f"{ANY};KEEPCASE K", "bit/CK rate/C", "bitrate Ratebit", "Bitrate BITRATE"),
    "sharp s": (f"{ANY};CHECKSHARPS", "Fuß/C weg/C", "Fußweg FUSSWEG FUSS", "Fussweg Fuss"),
    "conversion": (f"{ANY};ICONV 1;ICONV ph f;IGNORE h", "fon/C box/C", "phonbox fonbhox", "ponbox"),
}  # fmt: skip
each_case = pytest.mark.parametrize(("aff", "dic", "good", "bad"), CASES.values(), ids=CASES)


@each_case
def test_accepts(build, aff, dic, good, bad):
    assert list(filter(build(aff, dic).accepts, f"{good} {bad}".split())) == good.split()


@pytest.mark.skipif(not shutil.which("hunspell"), reason="needs the hunspell program")
@each_case
def test_hunspell_gives_the_expected_verdicts_too(tmp_path, aff, dic, good, bad):
    command = [shutil.which("hunspell"), "-i", "utf-8", "-l", "-d", write(tmp_path, aff, dic).with_suffix("")]
    result = subprocess.run(
        command, input=f"{good} {bad}\n", capture_output=True, encoding="utf-8", env={"LC_ALL": "C.UTF-8"}
    )
    assert result.stdout.split() == bad.split()


@pytest.fixture
def german(build):
    return build(f"{PLACED};NOSUGGEST N", "Haus/B tür/ME schlüssel/E mist/EN")


@pytest.mark.parametrize(
    "typo",
    ["Haustürschlüsel", "Hasutürschlüssel", "Hausturschlüssel", "Hausstürschlüssel", "Hautsürschlüssel",
     "haustürschlüssel", "HAUSTÜRSCHLÜSEL"],
)  # fmt: skip
def test_near_mends_one_edit(german, typo):
    assert german.near(typo) == ["Haustürschlüssel"]


def test_near_offers_nothing_unsuggestible_or_ungrammatical(german):
    assert german.accepts("Hausmist")
    assert german.near("Hausmisst") == german.near("Türschlüsel") == []


def test_near_finds_every_compound_with_one_letter_changed(german):
    word = "Haustürschlüssel"
    for at in range(1, len(word)):
        for typo in (
            word[:at] + word[at + 1 :],
            word[:at] + "q" + word[at:],
            word[:at] + "q" + word[at + 1 :],
        ):
            assert word in german.near(typo), typo


@pytest.mark.parametrize("word", ["", "\0", "Haus\udc80tür", "Haus" + "tür" * 100_000, "'; DROP TABLE parts"])
def test_odd_words_are_refused(german, word):
    assert not german.accepts(word)
    assert german.near(word) == []


def test_a_word_with_countless_splits_is_settled(build):
    compounds = build(f"{ANY};COMPOUNDMIN 1;COMPOUNDRULE 1;COMPOUNDRULE C*C*C", "a/C aa/C aaa/C")
    assert compounds.accepts("a" * 99)
    assert not compounds.accepts("a" * 99 + "b")


def test_latin_letters_mapped_to_a_digit_do_not_pass(build):
    compounds = build(f"{ANY};ICONV 1;ICONV o 0;COMPOUNDMIN 1", "0/C кіт/C")
    assert compounds.accepts("кіткіт")
    assert not compounds.accepts("кітo")


def test_threads_share_one_object(german):
    words = ["Haus" + "tür" * (n % 20 + 1) + "x" * (n % 2) for n in range(400)]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(german.accepts, words)) == [True, False] * 200


def test_nothing_is_written_without_compounding(tmp_path):
    assert not read_hunspell(write(tmp_path, ANY, "dog")).write_compounds(tmp_path / "pack")
    assert not (tmp_path / "pack").exists()


def test_a_missing_or_damaged_file_is_a_pack_error(tmp_path):
    with pytest.raises(PackError, match="Build the pack again"):
        Compounds.open(tmp_path)
    (tmp_path / "compounds.sqlite").write_text("not a database")
    with pytest.raises(PackError, match="Build the pack again"):
        Compounds.open(tmp_path)
