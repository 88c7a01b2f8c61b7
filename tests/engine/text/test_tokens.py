import random
import re

import pytest

from ringspell.text import tokens
from ringspell.text.capitals import in_style_of
from ringspell.text.folding import fold
from ringspell.text.masking import masked
from ringspell.text.tokens import WORD, pieces, tokenise


def words(text):
    found = tokenise(text)
    return [found.written[each] for each in found.types if each >= tokens.MARKS]


@pytest.mark.parametrize(
    "technical",
    [
        "https://exmple.org/teh/adress?q=1",
        "www.exmple.org",
        "exmple.org/guide",
        "sales@exmple.org",
        "@somebdy",
        "#hashtg",
        "/usr/locl/bin",
        "src/maine.py",
        "C:\\Usrs\\me",
        "file.txt",
        ".gitignr",
        "v0.66.0",
        "je3453",
        "7fa3ba1",
        "deadbeef-cafe-4bad-beef-feedfacecafe",
        "snake_cse",
        "--no-colr",
        "key=vlue",
        "$HOMEE",
        "std::vectr",
        "prnt()",
        "5-го",
    ],
)
def test_what_is_not_a_word_is_skipped(technical):
    assert words(f"see {technical}, then stop") == ["see", "then", "stop"]


def test_words_beside_numbers_and_signs_stay():
    assert words("a 3-year-old and/or _this_ (one)…two—three") == [
        *("a", "year", "old", "and", "or", "this", "one", "two", "three")
    ]


def test_a_word_keeps_its_apostrophes_marks_and_soft_hyphens():
    assert words("'hasn’t' мʼясо за́мок tem\u00adper\u00ad x²") == [
        "hasn’t",
        "мʼясо",
        "за́мок",
        "tem\u00adper",
        "x",
    ]


@pytest.mark.parametrize(
    ("written", "folded"),
    [("Пам’я́тник", "пам'ятник"), ("и\u0306од", "йод"), ("ﬁne", "fine"), ("Cafe\u0301", "café"), ("Ё́ж", "ёж")],
)
def test_folding(written, folded):
    assert fold(written) == folded


@pytest.mark.parametrize(
    ("written", "spelling", "styled"),
    [
        ("RECIEVE", "receive", "RECEIVE"),
        ("Readthis", "read this", "Read this"),
        ("londn", "London", "London"),
        ("Iphon", "iPhone", "iPhone"),
        ("пам’ятнник", "пам'ятник", "пам’ятник"),
        ("didnt", "didn't", "didnʼt"),
    ],
)
def test_a_suggestion_takes_the_writers_style(written, spelling, styled):
    assert in_style_of(written, spelling, apostrophe="ʼ") == styled


TOKEN = re.compile(
    rf"([.!?…]+\s*|\n(?=[ \t]{{0,80}}[\nA-ZÀ-ÞА-ЯЁІЇЄҐ•*#-])\s*)|([][,;:()—–|\t]+)|(\ufffc+)|({WORD.pattern})"
)


@pytest.mark.parametrize("seed", range(20))
def test_tokens_are_those_that_a_regular_expression_finds(seed):
    text = "".join(random.Random(seed).choices("aaabbBї’ʼ    .\n\r\t-_/1²🎉\u0301\u00ad@(,—", k=600))
    found, expected = tokenise(text), list(TOKEN.finditer(masked(text)))
    assert list(zip(found.starts, found.ends, strict=True)) == [each.span() for each in expected]
    assert found.types.clip(max=tokens.MARKS).tolist() == [each.lastindex - 1 for each in expected]
    assert words(text) == [each[4] for each in expected if each[4]]
    assert len(set(found.written[tokens.MARKS :])) == len(found.written) - tokens.MARKS
    assert len(masked(text)) == len(text)


@pytest.mark.parametrize("gap", [" ", "+"])
def test_pieces_cover_the_text_and_split_no_word(gap, monkeypatch):
    monkeypatch.setattr(tokens, "PIECE", 50)
    text = gap.join(["seventeen"] * 100)
    cut = list(pieces(text))
    assert all(text.startswith(piece, start) for start, piece in cut)
    assert [word for _, piece in cut for word in words(piece)] == ["seventeen"] * 100
