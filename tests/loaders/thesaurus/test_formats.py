import io
import random
import re
from importlib.resources import files

import pytest
from lxml import etree
from pyoxigraph import RdfFormat, parse

from ringspell.errors import InputError
from ringspell_loaders.thesaurus.marks import BUILT_IN, Tags, built_in, load_marks
from ringspell_loaders.thesaurus.model import RELATIONS, Article, Group, Reference, Thesaurus
from ringspell_loaders.thesaurus.printing import printed_lines
from ringspell_loaders.thesaurus.reading import read_thesaurus
from ringspell_loaders.thesaurus.skos import write_skos
from ringspell_loaders.thesaurus.xml_writing import xml_lines

WORDS = ["Pear", "Яблуня", "Ґрунт", "R&D", "<b>", '"Дюшес"', "п'ять", "X-ray", "(wild)", "pre-", "tree"]
WORDS += ["of", "в", "а", "use", "SN", "B", "and", "сад", "orchards"]


def random_thesaurus(seed):
    chance = random.Random(seed)

    def phrase(most):
        return " ".join([chance.choice(WORDS[:4]), *chance.choices(WORDS, k=chance.randrange(most)), "end"])

    terms = sorted({phrase(6) for _ in range(40)})
    items = [Group("0710", phrase(9))]
    for term in terms[::2]:
        references = [Reference(role, other) for role in RELATIONS for other in chance.sample(terms, 2)]
        items.append(Article(term, chance.choice(["0710", None]), [f"({phrase(30)})"], references))
    for term in terms[1::2]:
        roles = ["use", *chance.choices(["use", "together"], k=chance.randrange(3))]
        items.append(Article(term, references=[Reference(role, chance.choice(terms)) for role in roles]))
    return Thesaurus(items)


@pytest.mark.parametrize("name", BUILT_IN)
@pytest.mark.parametrize("width", [30, 78])
def test_printed_text_reads_back_the_same(read, name, width):
    for thesaurus in map(random_thesaurus, range(10)):
        assert read("\n".join(printed_lines(thesaurus, built_in(name), width))) == thesaurus


def test_xml_fits_the_schema_and_reads_back_the_same(read):
    schema = etree.XMLSchema(etree.XML((files("ringspell_loaders.thesaurus") / "thesaurus.xsd").read_bytes()))
    for thesaurus in map(random_thesaurus, range(10)):
        text = "\n".join(xml_lines(thesaurus, Tags()))
        schema.assertValid(etree.XML(text.encode()))
        assert read(text) == thesaurus


def test_no_word_of_a_jumbled_text_is_lost_without_a_fault(read):
    starts = ["", "", "", "BT ", "UF  ", "USE ", "AND ", "SN ", "ZZ  ", "(", "0710 ", "the "]
    for chance in map(random.Random, range(300)):
        lines = [
            " " * chance.choice([0, 0, 4, 8, 12])
            + chance.choice(starts)
            + f"{chance.choice('Ww')}{number}x"
            + chance.choice(["", "", "", ")", " 0710", " -", "\n"])
            for number in range(12)
        ]
        thesaurus = read("\n".join(lines))
        assert len(set(re.findall(r"[Ww]\d+x", repr(thesaurus)))) == 12 or "…" in repr(thesaurus.faults)


def test_skos_has_concepts_labels_and_collections(read):
    output = io.BytesIO()
    text = '0710 Сад\n\nГРУШІ 0710\n  (Плоди)\n  ІВ "Дулі" & <ко>\n  РД Дерева\n\nДЕРЕВА\n'
    write_skos(read(text), output, "uk")
    triples = list(parse(output.getvalue(), RdfFormat.TURTLE))
    labels = {t.subject: t.object.value for t in triples if t.predicate.value.endswith("prefLabel")}
    assert {
        (labels.get(t.subject), t.predicate.value.split("#")[1], labels.get(t.object, t.object.value))
        for t in triples
    } >= {
        ("ГРУШІ", "altLabel", '"Дулі" & <ко>'),
        ("ГРУШІ", "broader", "ДЕРЕВА"),
        ("ГРУШІ", "scopeNote", "(Плоди)"),
        ("Сад", "member", "ГРУШІ"),
        ("Сад", "notation", "0710"),
    }


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251", "koi8-r", "cp866"])
def test_legacy_encodings_give_the_same_thesaurus(read, saved, encoding):
    text = "ПЛОДОВЫЕ ДЕРЕВЬЯ\n    (Деревья, которые выращивают ради плодов)\n    н   Груши\n        Яблони\n"
    assert read_thesaurus(saved(text, encoding))[0] == read(text)


def test_xml_is_read_in_the_encoding_that_it_declares(saved):
    text = '<?xml version="1.0" encoding="koi8-u"?><thesaurus><descript id="Їжа"/></thesaurus>'
    assert read_thesaurus(saved(text, "koi8-u"))[0].items == [Article("Їжа")]


def test_a_stray_xml_element_is_reported_by_line(read):
    thesaurus = read('<thesaurus>\n<child id="A"/>\n<syn id="B"/>\n<descript id="C"/></thesaurus>')
    assert (thesaurus.items, [fault.line for fault in thesaurus.faults]) == ([Article("C")], [2, 3])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('<!DOCTYPE t [<!ENTITY e "x">]><thesaurus><descript id="&e;"/></thesaurus>', "entities"),
        ('<thesaurus>\n<descript id="A">\n</thesaurus>', "line 3: not valid XML"),
        ("<html><body/></html>", "root element is <html>"),
        ('<thesaurus version="2"/>', "Upgrade"),
        ("<thesaurus>" + "<a>" * 50, "nest over"),
        ("PEARS\n" + "x" * 100_001, "line 2: the line has over"),
    ],
    ids=range(6),
)
def test_unusable_input_is_refused_with_its_cause(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[marks", "not valid TOML"),
        ('[marks]\nwider = "OB"', "marks.wider"),
        ('[marks]\nbroader = "B"\nnarrower = "в"', "both broader and narrower"),
        ('[marks]\nbroader = "OB"\n[tags]\nroot = "a b"', "tags.root"),
        ('[marks]\nbroader = "OB"\n[tags]\nbroader = "child"', "same name"),
        ('format = 2\n[marks]\nbroader = "OB"', "Upgrade"),
    ],
)
def test_a_faulty_marks_file_is_refused_with_its_cause(saved, text, message):
    with pytest.raises(InputError, match=message):
        load_marks(str(saved(text)))
