import io
import zipfile

import pytest
from openpyxl import Workbook

from ringspell.errors import InputError
from ringspell_loaders.ontology.readers import xlsx

LANGUAGES = (
    "ID,English (UK),Українська,ru,Definition (en),definition_uk\n1,oak,дуб,дуб,a tree,дерево\n2,elm,,вяз,,\n"
)


def meanings(found):
    return {sense.lemma: sense.definition for sense in found.senses}


@pytest.mark.parametrize(
    "text",
    [
        "Neutron star\nGraphQL\nAcme, Inc.\n",
        "# Ours\n\n- Neutron star\n* GraphQL\n3. Acme, Inc.\nTotal: 3",
        'Name;;\r\nNeutron star;;\r\nGraphQL;;\r\n"Acme, Inc.";;\r\n',
    ],
)
def test_a_list_has_a_name_on_each_line(read, text):
    assert read(text).terms == {"Neutron star", "GraphQL", "Acme, Inc."}


@pytest.mark.parametrize(
    "text",
    [
        'term,definition\nquasar,"far, and bright"\nname,what it is called\n',
        "term,definition\nquasar,far, and bright\nname,what it is called\n",
        "Glossary, 2026\n\nОпис\tТермін\nfar, and bright\tquasar\nwhat it is called\tname\n",
        "| Term | Meaning |\n| --- | --- |\n| quasar | far, and bright |\n| name | what it is called |\n",
        "quasar: far, and bright\nname — what it is called\n",
    ],
)
def test_a_glossary_keeps_its_definitions(read, text):
    found = read(text)
    assert found.terms == {"quasar", "name"}
    assert meanings(found) == {"quasar": "far, and bright", "name": "what it is called"}


def test_columns_named_for_relations_give_links_and_the_others_are_counted(read):
    found = read(
        'Term,Synonyms,Parent,Owner,Definition\ncar,"auto, motor car",vehicle,Sales,it drives\n,,,x,\n'
    )
    assert found.links == {"car SYNONYM auto", "car SYNONYM motor car", "car BROADER vehicle"}
    assert found.senses == [("car", "it drives", "", ("auto", "motor car"), ("vehicle",))]
    assert found.skipped == {'cells of the column "Owner"': 2, "rows without a term": 1}


@pytest.mark.parametrize(
    ("lang", "terms", "defined"),
    [
        ("en", {"oak", "elm"}, {"oak": "a tree"}),
        ("uk", {"дуб"}, {"дуб": "дерево"}),
        ("ru", {"дуб", "вяз"}, {}),
    ],
)
def test_the_language_chooses_the_column(read, lang, terms, defined):
    found = read(LANGUAGES, lang)
    assert (found.terms, meanings(found)) == (terms, defined)


def test_two_spellings_of_a_language_are_synonyms(read):
    assert read("en-US,en-GB,de-DE\ncolor,colour,Farbe\n").links == {"color SYNONYM colour"}


def test_a_last_term_called_total_is_a_term(read):
    assert read("term,definition\nsum,a result\ntotal,all of it\n").terms == {"sum", "total"}


@pytest.mark.parametrize(
    "text",
    ["Ours,Theirs\nlift,elevator\nname,title\nflat,apartment\n", "Ours\tTheirs\nlift\t\nname\tx\nflat\ty"],
)
def test_unclear_columns_are_listed_and_can_be_chosen(read, text):
    with pytest.raises(InputError, match=r'"Ours", "Theirs".* --term-column'):
        read(text)
    with pytest.raises(InputError, match=r'no column is "Mine".*"Ours", "Theirs"'):
        read(text, term_column="Mine")
    assert read(text, term_column="ours").terms == {"lift", "name", "flat"}
    assert meanings(read(text, term_column="1", definition_column="2"))["ours"] == "Theirs"


@pytest.mark.parametrize(
    "text",
    [
        "It was a dark night. Nobody came.\nThe rain fell on the roof and on the road.\n",
        "import os\nx = 1\ndef f():\n    return {}\n",
        "<html><body>oak</body></html>",
    ],
)
def test_prose_and_code_are_no_lists(read, text):
    with pytest.raises(InputError, match="not a format"):
        read(text)


def workbook(**sheets):
    book, file = Workbook(), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


def with_part(content, name, change):
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as new:
        for part in old.namelist():
            new.writestr(part, change(old.read(part)) if part == name else old.read(part))
    return file.getvalue()


def test_every_sheet_with_terms_is_read(read):
    content = workbook(
        About=[["Read me"]],
        Stars=[["Our stars"], [], [None, "Term", "Definition", "Popularity"], [None, "quasar", "far", 1.125]],
        Links=[
            ["word", "relation", "related", "weight"],
            ["oak", "broader", "tree", 0.5],
            ["Total", None, None, 0.5],
        ],
    )
    found = read(content)
    assert (found.format, meanings(found), found.counts) == ("XLSX", {"quasar": "far"}, {"quasar": 1.125})
    assert found.weights == {"oak BROADER tree": 0.5}
    assert found.skipped == {'rows of the sheet "About"': 1, "lines above the header": 1, "closing totals": 1}
    assert 'sheet "Links", line 3' in found.warnings[0]
    assert read(content, sheet="about").terms == {"Read me"}


def test_a_sheet_may_be_a_list_or_be_unclear(read):
    assert read(workbook(en=[["oak"], ["elm"]], uk=[["дуб"]])).terms == {"oak", "elm"}
    with pytest.raises(InputError, match=r'sheet "One", line 1: .*"A", "B".*--term-column'):
        read(workbook(One=[["A", "B"], ["oak", "elm"]]))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda xml: xml.replace(b'<row r="1"', b'<row r="2000000000"'), "1,048,576 rows"),
        (lambda xml: xml.replace(b'r="A1"', b'r="XFD1"'), "256 columns"),
        (lambda xml: b"<a>" * 101, "limit of 100"),
        (lambda xml: xml + b" " * (2 << 20), "limit of 1 MiB"),
        (lambda xml: xml.replace(b'r="A1"', b'r="?"'), "damaged"),
        (lambda xml: xml[:-9], "not well-formed"),
    ],
)
def test_a_workbook_is_held_to_its_limits(read, monkeypatch, change, message):
    monkeypatch.setattr(xlsx, "MAX_UNPACKED", 1 << 20)
    with pytest.raises(InputError, match=message):
        read(with_part(workbook(One=[["oak"]]), "xl/worksheets/sheet2.xml", change))


def test_a_name_that_looks_like_a_header_loses_no_names(read):
    names = ["Alien", "Title, The", "Brazil", "English, French", "Casablanca", "Dune"]
    assert read("\n".join(names)).terms == set(names)


def test_a_header_vouches_for_names_that_look_like_code(read):
    assert read("name\n<b> tag\nE = mc2\n").terms == {"<b> tag", "E = mc2"}
