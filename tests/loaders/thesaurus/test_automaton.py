import re

import pytest

from ringspell_loaders.thesaurus.automaton import parse
from ringspell_loaders.thesaurus.lines import split_lines
from ringspell_loaders.thesaurus.marks import built_in, detect_marks
from ringspell_loaders.thesaurus.model import Article, Group, Reference

UKRAINIAN = """\
0710 Садівництво
0720 Бджільництво

ПЛОДОВІ ДЕРЕВА 0710
    (Дерева, які вирощують
    в саду заради плодів)
    ІВ  Садові дерева
        Фруктові дерева
    РД  Дерева
    ВД  Груші
        Яблуні
    АД  Запилення

Садові дерева
    ІСП Плодові дерева

Медоносні сади
    ІСП Плодові дерева
    І   Пасіки

ПАСІКИ 0720
"""
EXPECTED = [
    Group("0710", "Садівництво"),
    Group("0720", "Бджільництво"),
    Article(
        "ПЛОДОВІ ДЕРЕВА",
        "0710",
        ["(Дерева, які вирощують в саду заради плодів)"],
        [
            Reference("synonym", "Садові дерева"),
            Reference("synonym", "Фруктові дерева"),
            Reference("broader", "Дерева"),
            Reference("narrower", "Груші"),
            Reference("narrower", "Яблуні"),
            Reference("related", "Запилення"),
        ],
    ),
    Article("Садові дерева", references=[Reference("use", "Плодові дерева")]),
    Article(
        "Медоносні сади", references=[Reference("use", "Плодові дерева"), Reference("together", "Пасіки")]
    ),
    Article("ПАСІКИ", "0720"),
]
MARKS = {
    "kasilov": "ІВ РД ВД АД ІСП І",
    "russian": "ИВ РД ВД АД ИСП И",
    "latin kasilov": "IB PД BД AД ICП I",
    "scanned kasilov": "lВ РД ВД АД 1СП I",
    "small kasilov": "ів рд вд ад ісп і",
    "decorated": "ІВ+ РД ВД− АД ІСП І",
    "gost": "с в н а см и",
    "latin gost": "c B H a cm и",
    "capital gost": "С В Н А СМ. И",
    "iso": "UF BT NT RT USE AND",
    "cyrillic iso": "UF ВТ NТ RТ USЕ +",
    "small iso": "uf bt nt rt use and",
    "iso with colons": "UF: BT: NT: RT: USE: AND:",
}


def each_line(change):
    return lambda text: "\n".join(map(change, text.split("\n")))


def replacing(old, new):
    return lambda text: text.replace(old, new)


SPOILERS = {
    "clean": str,
    "crlf": replacing("\n", "\r\n"),
    "cr": replacing("\n", "\r"),
    "leading tabs": each_line(lambda line: re.sub("^ +", lambda m: "\t" * (len(m[0]) // 4), line)),
    "all tabs": lambda text: re.sub(r"(?<=\S)  +| {4}| (?=07)", "\t", text),
    "no-break spaces": replacing(" ", "\u00a0"),
    "colour codes": replacing("Запилення", "\x1b[1mЗапилення\x1b[0m"),
    "trailing spaces": replacing("\n", "  \n"),
    "wide margin": each_line(lambda line: "      " + line),
    "one-space indent": lambda text: re.sub(" +", " ", text),
    "no indentation": each_line(str.lstrip),
    "single spaces only": each_line(lambda line: " ".join(line.split())),
    "marks at the margin": each_line(lambda line: line.removeprefix("    ")),
    "one mark at the margin": lambda text: re.sub(r" +(\S+ +(Дерева|Пасіки)\n)", r"\1", text),
    "one term at the margin": replacing("        Яблуні", "Яблуні"),
    "no blank lines": replacing("\n\n", "\n"),
    "no layout at all": lambda text: re.sub(r"\n\s*", "\n", text),
    "double spacing": replacing("\n", "\n\n"),
    "page in a list": replacing("Груші\n", "Груші\n\n             17\n\n\f"),
    "page in a note": replacing("вирощують\n", "вирощують\n\n— 17 —\n\n"),
    "page between articles": replacing("Запилення\n", "Запилення\n\nстор. 18\n"),
    "page after a heading": replacing("Медоносні сади\n", "Медоносні сади\n\n18\n\n"),
    "wrapped term": replacing("Фруктові дерева", "Фруктові\n        дерева"),
    "wrapped deeper": replacing("Фруктові дерева", "Фруктові\n            дерева"),
    "wrapped use": replacing(" Плодові дерева", " Плодові\n        дерева"),
    "wrapped heading": replacing("ПЛОДОВІ ДЕРЕВА", "ПЛОДОВІ\nДЕРЕВА"),
    "hanging heading": replacing("ПЛОДОВІ ДЕРЕВА", "ПЛОДОВІ\n    ДЕРЕВА"),
    "wrapped number": replacing("ДЕРЕВА 0710", "ДЕРЕВА\n0710"),
    "wrapped non-descriptor": replacing("Медоносні сади", "Медоносні\nсади"),
    "hyphenated term": replacing("Запилення", "Запи-\n        лення"),
    "hyphenated to the margin": replacing("Запилення", "Запи-\nлення"),
    "hyphenated heading": replacing("ПАСІКИ", "ПАСІ-\nКИ"),
    "hyphenated group": replacing("Бджільництво", "Бджіль-\n     ництво"),
    "hyphenated note": replacing("заради", "за¬\n    ради"),
    "hyphenated over a page": replacing("Запилення", "Запи-\n\n   9\n\n        лення"),
}


def in_marks(name):
    marks = dict(zip(MARKS["kasilov"].split(), MARKS[name].split(), strict=True))
    return re.sub(r"(?m)^    ([А-ЯІ]+) +", lambda match: f"    {marks[match[1]]:3} ", UKRAINIAN)


def read(text, marks=None):
    lines = split_lines(text)
    return parse(lines, built_in(marks) if marks else detect_marks(lines))


def terms(text, marks=None):
    return [reference.term for reference in read(text, marks).articles[0].references]


@pytest.mark.parametrize("spoiler", SPOILERS)
def test_spoilt_text_reads_as_the_clean_one_in_every_set_of_marks(spoiler):
    results = {name: read(SPOILERS[spoiler](in_marks(name))) for name in MARKS}
    assert [name for name, result in results.items() if result.items != EXPECTED or result.faults] == []


@pytest.mark.parametrize(
    ("listed", "expected"),
    [
        ("NT  X-\n        ray stars", ["X-ray stars"]),
        ("NT  Herbig-\n        Haro objects", ["Herbig-Haro objects"]),
        ("NT  Gamma-\n        ray bursts\n        Gamma-ray lines", ["Gamma-ray bursts", "Gamma-ray lines"]),
        ("NT  Pre-\n        and post-flare loops", ["Pre- and post-flare loops"]),
        ("NT  Moons of\n        Jupiter", ["Moons of Jupiter"]),
        ("NT  Very Large\n          Array\n        Dishes", ["Very Large Array", "Dishes"]),
        ("NT  Mercury\n        (planet)", ["Mercury (planet)"]),
        ("NT  Asteroids\n        (1) Ceres\n        γ rays", ["Asteroids", "(1) Ceres", "γ rays"]),
        ("NT  Novae\n        SN Ia\n        Use cases", ["Novae", "SN Ia", "Use cases"]),
        ("NT  Research\n        and development", ["Research and development"]),
        ("NT\n        Novae\n        Pulsars", ["Novae", "Pulsars"]),
        ("UF  suns\n        fixed stars", ["suns", "fixed stars"]),
        ("NT  Novae\n        1987", ["Novae", "1987"]),
    ],
)
def test_a_line_without_a_mark_is_a_new_term_or_the_rest_of_one(listed, expected):
    assert terms(f"STARS\n    {listed}\n") == expected


def test_a_term_with_an_article_of_its_own_decides_a_wrap_that_capitals_do_not():
    text = "ТЕХНИКА\n    н   СУДА НА ВОЗДУШНОЙ\n        ПОДУШКЕ\n        ЯХТЫ\n\nСУДА НА ВОЗДУШНОЙ ПОДУШКЕ\n"
    assert terms(text) == ["СУДА НА ВОЗДУШНОЙ ПОДУШКЕ", "ЯХТЫ"]


def test_words_that_look_like_marks_stay_in_their_terms():
    text = (
        "А КАПЕЛЛА\n  с пение\n    в унисон\n  н Хор\n    С-образные ноты\n\nВ мире музыки\n  см А капелла\n"
    )
    assert [article.term for article in read(text).articles] == ["А КАПЕЛЛА", "В мире музыки"]
    assert terms(text)[-2:] == ["Хор", "С-образные ноты"]


def test_numbers_that_belong_to_terms_are_not_groups():
    text = "10 Space\n\nAPOLLO 11\n    BT  Missions\n\nMISSIONS 10\n    NT  Apollo 11\n\n"
    text += "21 cm line\n    USE HI\n"
    thesaurus = read(text)
    assert thesaurus.groups == [Group("10", "Space")]
    assert [(a.term, a.group) for a in thesaurus.articles] == [
        ("APOLLO 11", None),
        ("MISSIONS", "10"),
        ("21 cm line", None),
    ]


def test_a_scope_note_runs_on_through_words_that_look_like_marks():
    article = read("TEA\n    SN  The drink. For the plant\n        use Camellia.\n    BT  Drinks\n").articles[
        0
    ]
    assert article.notes == ["The drink. For the plant use Camellia."]
    assert article.references == [Reference("broader", "Drinks")]


def test_a_numbered_list_does_not_close_an_explanation():
    article = read("ЧАЙ\n    (Виды: 1) чёрный и 2)\n    зелёный)\n    в   Напитки\n").articles[0]
    assert article.notes == ["(Виды: 1) чёрный и 2) зелёный)"]


def test_an_unclosed_explanation_is_reported_and_swallows_nothing():
    thesaurus = read("ЧАЙ\n    (Напій\n    РД  Напої\nКАВА\n    РД  Напої (гарячі)\n")
    assert [(fault.line, fault.rule) for fault in thesaurus.faults] == [(2, "unclosed-bracket")]
    assert [len(article.references) for article in thesaurus.articles] == [1, 1]


def test_a_redirect_may_stand_on_its_heading_line():
    thesaurus = read("Дули см ГРУШИ\n\nГРУШИ\n  с Дули\n\nПобеги 20 см длиной\n  в Побеги\n")
    assert [article.term for article in thesaurus.articles] == ["Дули", "ГРУШИ", "Побеги 20 см длиной"]
    assert thesaurus.articles[0].choices() == [["ГРУШИ"]]


def test_a_plus_joins_descriptors_and_an_unmarked_line_offers_another():
    article = read("Coal mining\n    USE Coal + Mining\n        Collieries\n").articles[0]
    assert article.choices() == [["Coal", "Mining"], ["Collieries"]]


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        ("    РД  Сади\n        Парки\nГРУШІ\n    РД  Дерева\n", [1, 2]),
        ("РД Сади\n\nГРУШІ\n    РД  Дерева\n", [1]),
        ("ГРУШІ 0710\n    Сади\n    РД  Дерева\n", [2]),
        ("ГРУШІ\n    (Плоди)\n    Сади\n    РД  Дерева\n", [3]),
        ("ГРУШІ\n    РД  Дерева\n    ЖЖ  Сади\n        Парки\n", [3, 4]),
        ("ГРУШІ\n    РД  Дерева\n    ІСП Сади\n        Парки\n", [3, 4]),
        ("ГРУШІ\n    РД  Дерева\n    І   Сади\n", [3]),
        ("ГРУШІ\n    РД  Дерева\n    ВД\n", [3]),
        ("ГРУШІ\n    РД  Дерева\n    ??? Сади\n", [3]),
        ("ГРУШІ\n    РД  Дерева\nзайвий рядок\n", [3]),
        ("ГРУШІ\n    РД  Дерева\n\n    Зайвий рядок\n", [4]),
        ("Тезаурус із садівництва\n\nГ\n\nГРУШІ\n    РД  Дерева\n", [1, 3]),
        ("ГРУШІ\n    ~~ * ~~\n    РД  Дерева\n", [2]),
        ("ГРУШІ\n    РД  Дерева\n\n0710 Сад\n\n    АД  Сади\n", [6]),
    ],
)
def test_a_line_that_fits_nowhere_is_reported_and_the_rest_is_read(text, lines):
    thesaurus = read(text)
    assert [fault.line for fault in thesaurus.faults] == lines
    assert [(a.term, a.references) for a in thesaurus.articles] == [
        ("ГРУШІ", [Reference("broader", "Дерева")])
    ]
