import random

import pytest

from ringspell.documents.decoding import BinaryFileError, decode, detect
from ringspell.errors import InputError

RUSSIAN = ["Мы купили свежее молоко.", "Привет, мир!", "ВНИМАНИЕ: ДВЕРИ ЗАКРЫВАЮТСЯ", "он идёт домой"]
UKRAINIAN = ["Цей довідник лежить на столі.", "Діти їли м'ясо.", "Він і ми в місті", "Ми встановили Docker."]
WESTERN = ["The café was naïve.", "She said “no” – twice.", "It costs £5.", "Größe über alles", "déjà vu"]
SAVED = [
    *((text, codec) for text in RUSSIAN for codec in ("cp1251", "koi8-r")),
    *((text, codec) for text in UKRAINIAN for codec in ("cp1251", "koi8-u")),
    *((text, "cp1252") for text in WESTERN),
    *(
        (text, codec)
        for text in ("Привет", "One 🎉 line\r\nand two\r")
        for codec in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-be")
    ),
]


@pytest.mark.parametrize(("text", "codec"), SAVED)
def test_one_short_sentence_is_read_and_saved_again_exactly(text, codec):
    data = text.encode(codec)
    decoded = decode(data, name="a.txt")
    assert (decoded.text, decoded.certain) == (text, True)
    assert decoded.encode(decoded.text) == data


def test_a_lone_letter_is_ambiguous_until_the_encoding_is_named():
    assert not decode(b"from 1 \xe0 5", name="a.txt").certain
    named = decode(b"from 1 \xe0 5", name="a.txt", encoding="windows-1251")
    assert (named.text, named.certain) == ("from 1 а 5", True)


def test_the_language_chooses_between_code_pages():
    assert decode(b"1 \xe0 5", name="a.txt", lang="ru").text == "1 а 5"
    assert decode(b"1 \xe0 5", name="a.txt", lang="en").text == "1 à 5"


@pytest.mark.parametrize(
    "head", ['<?xml version="1.0" encoding="iso-8859-2"?>', "<meta charset=iso-8859-2>", "# coding: latin2"]
)
def test_a_declared_encoding_is_believed(head):
    assert decode(f"{head}\nżółć".encode("iso-8859-2"), name="a").text.endswith("żółć")


def test_utf8_outranks_a_stale_declaration():
    assert decode("<meta charset=cp1251>мир".encode(), name="a").text.endswith("мир")


@pytest.mark.parametrize("data", ["Добрий\nдень".encode()[:-1], "It’s\n".encode() + b"caf\xe9"])
def test_damaged_utf8_is_refused_by_line(data):
    with pytest.raises(InputError, match=r"a\.txt, line 2: .*UTF-8.*--encoding"):
        decode(data, name="a.txt")


def test_a_sample_may_end_inside_a_character():
    assert detect(("я" * 5000).encode()[:-1], name="a").name == "utf-8"


@pytest.mark.parametrize("data", [b"%PDF-1.4\ntext", b"\0" * 64, random.Random(1).randbytes(500)])
def test_binary_files_are_refused(data):
    with pytest.raises(BinaryFileError, match="binary"):
        decode(data, name="a")


@pytest.mark.parametrize("encoding", ["klingon", "hex"])
def test_an_unknown_encoding_is_refused(encoding):
    with pytest.raises(InputError, match="unknown encoding"):
        decode(b"a", name="a", encoding=encoding)
