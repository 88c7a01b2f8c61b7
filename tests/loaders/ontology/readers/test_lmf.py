import pytest

from ringspell.errors import InputError

DOCTYPE = '<!DOCTYPE LexicalResource SYSTEM\n"WN-LMF-1.1.dtd">\n'


def entry(word, synset, inside="", forms=""):
    return (
        f'<LexicalEntry id="e-{word}"><Lemma writtenForm="{word}" partOfSpeech="n"/>{forms}'
        f'<Sense id="s-{word}" synset="{synset}">{inside}</Sense></LexicalEntry>\n'
    )


def synset(name, **relations):
    inside = "".join(f'<SynsetRelation relType="{kind}" target="{to}"/>' for kind, to in relations.items())
    return f'<Synset id="{name}"><Definition>means {name}</Definition>{inside}</Synset>\n'


def wordnet(prolog=DOCTYPE, **lexicons):
    body = "".join(f'<Lexicon language="{lang}">{text}</Lexicon>' for lang, text in lexicons.items())
    return f"{prolog}<LexicalResource>{body}</LexicalResource>"


def test_synsets_and_senses_become_links(read):
    english = (
        entry("car", "1")
        + entry("auto", "1")
        + entry("vehicle", "2", '<SenseRelation relType="derivation" target="s-vehicular"/>')
        + entry("vehicular", "3")
        + entry("axis", "4", forms='<Form writtenForm="axes"/>')
        + entry("Lone", "5")
        + synset("1", hypernym="2")
        + synset("2", hyponym="1", mero_part="4", also="elsewhere")
    )
    found = read(wordnet(en=english, uk=entry("авто", "6")))
    assert found.terms == {"car", "auto", "vehicle", "vehicular", "axis", "axes", "Lone"}
    assert found.links == {
        "car SYNONYM auto",
        "car BROADER vehicle",
        "auto BROADER vehicle",
        "axis PART_OF vehicle",
        "axes DERIVED axis",
        "vehicle DERIVED vehicular",
    }
    assert found.skipped == {
        "entries in other languages": 1,
        "relations stated before, from either end": 2,
        "relations to a concept that has no term here": 1,
    }


def test_each_word_of_a_synset_gets_its_definition_in_the_order_of_its_senses(read):
    two_senses = entry("car", "2").replace("</Lex", '<Sense id="s2" synset="1"/></Lex')
    found = read(
        wordnet(
            en=two_senses
            + entry("auto", "1")
            + entry("train", "3")
            + synset("1")
            + synset("2", holo_part="3")
        )
    )
    assert found.senses == [
        ("car", "means 2", "", (), ("train",)),
        ("car", "means 1", "", ("auto",), ()),
        ("auto", "means 1", "", ("car",), ()),
    ]


def test_huge_synsets_take_a_link_for_each_word(read):
    entries = "".join(entry(f"{name}{number}", name) for name in "ab" for number in range(500))
    assert len(read(wordnet(en=entries + synset("a", hypernym="b"))).links) == 499 + 499 + 1


def test_a_declared_code_page_holds_after_a_long_ascii_start(read):
    padding = "".join(synset(f"s{number}") for number in range(3000))
    text = wordnet('<?xml version="1.0" encoding="koi8-u"?>\n', uk=padding + entry("ґава", "1"))
    assert read(text.encode("koi8-u"), "uk").terms == {"ґава"}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (wordnet('<!DOCTYPE x [<!ENTITY a "<b/>">]>', en=entry("&a;", "1")), "declares entities"),
        (wordnet(en=entry("caf&eacute;", "1")), "line 3: .* undefined entity"),
        (wordnet(en=entry("car", "1"))[:-5], "line 4: not well-formed"),
        (wordnet(en="<a>" * 200 + "</a>" * 200), "limit of 100"),
        (wordnet(en="<LexicalEntry id='1'><Lemma/></LexicalEntry>"), "line 3: <Lemma> lacks .*writtenForm"),
    ],
    ids=["entity", "undefined", "cut", "deep", "attribute"],
)
def test_refusals(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)
