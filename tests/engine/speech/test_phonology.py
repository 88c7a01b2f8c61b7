import pytest

from ringspell.errors import InputError
from ringspell.speech.phonology import phonology_of
from ringspell.speech.syllables import inventory, open_syllables, rule_syllables


def spelled(phonology, units):
    return " - ".join(" ".join(phonology.names(unit)) for unit in units)


@pytest.mark.parametrize(
    ("word", "phones"),
    [
        ("щастя", "ш ч а с' т' а"),
        ("їжак", "й і ж а к"),
        ("п'ять", "п й а т'"),
        ("життя", "ж и т' т' а"),
        ("вчиться", "в ч и ц' ц' а"),
        ("смієшся", "с м і й е с' с' а"),
        ("боротьба", "б о р о д' б а"),
        ("вокзал", "в о ґ з а л"),
        ("джерело", "дж е р е л о"),
        ("підземний", "п і д з е м н и й"),
        ("студентський", "с т у д е н' с' к и й"),
        ("будь-який", "б у д' й а к и й"),
        ("льон", "л' о н"),
    ],
)
def test_ukrainian_letters_become_sounds(uk, word, phones):
    assert [spelled(uk, ways) for ways in uk.pronounce([word])] == [phones]


def test_rules_never_reach_from_one_word_into_the_next(uk):
    words = ["кіт", "бачить", "яр", "wifi", "ь", "зшити", "з", "полем"]
    assert uk.pronounce(words) == [uk.pronounce([word])[0] for word in words]
    assert uk.pronounce(["wifi", "ь", "2"]) == [(), (), ()]


def test_english_words_have_all_their_listed_pronunciations(en):
    read, unknown = en.pronounce(["read", "zzyzzq"])
    assert spelled(en, read) == "R EH D - R IY D"
    assert unknown == ()


def test_a_language_without_pronunciations_is_named():
    with pytest.raises(InputError, match=r'"ru"\. Use one of: en, uk'):
        phonology_of("ru")


@pytest.mark.parametrize(
    ("lang", "word", "by_rule", "opened"),
    [
        ("en", "window", "W IH N - D OW", "W IH - N D OW"),
        ("en", "extra", "EH K - S T R AH", "EH - K S T R AH"),
        ("en", "singers", "S IH NG - ER Z", "S IH - NG ER - Z"),
        ("en", "hmm", "HH M", "HH M"),
        ("uk", "сестра", "с е - с т р а", "с е - с т р а"),
        ("uk", "банк", "б а н к", "б а - н к"),
        ("uk", "казка", "к а з - к а", "к а - з к а"),
    ],
)
def test_syllables_by_rule_and_open(lang, word, by_rule, opened):
    phonology = phonology_of(lang)
    pronunciation = phonology.pronounce([word])[0][0]
    assert spelled(phonology, rule_syllables(pronunciation, phonology)) == by_rule
    assert spelled(phonology, open_syllables(pronunciation, phonology)) == opened


def test_an_inventory_weighs_syllables_by_the_frequency_of_their_words(uk):
    (mother,), (poppy,) = uk.pronounce(["мама", "мак"])
    shares = inventory([(mother, 3.0), (poppy, 1.0)], uk, "open")
    assert [(spelled(uk, [unit]), share) for unit, share in shares.items()] == [("м а", 7 / 8), ("к", 1 / 8)]
