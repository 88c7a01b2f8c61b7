import bz2
import gzip
import io
import lzma
import zipfile

import pytest

from ringspell.errors import InputError
from ringspell_loaders import streams
from ringspell_loaders.streams import open_bytes, open_text

TEXT = "Лікар призначив хворому ліки, і той швидко одужав.\n"


def zipped(*contents):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for number, content in enumerate(contents):
            archive.writestr(f"folder/{number}.txt", content)
    return buffer.getvalue()


@pytest.fixture
def read(tmp_path):
    def read(data, **options):
        (tmp_path / "file").write_bytes(data)
        with open_text(tmp_path / "file", **options) as stream:
            return stream.read()

    return read


@pytest.mark.parametrize("compress", [bytes, gzip.compress, bz2.compress, lzma.compress, zipped])
def test_compression_is_told_by_content(read, compress):
    assert read(compress(TEXT.encode() * 3000)) == TEXT * 3000


@pytest.mark.parametrize("compress", [gzip.compress, bz2.compress, lzma.compress, zipped])
def test_a_cut_archive_is_refused(read, compress):
    with pytest.raises(InputError, match="damaged"):
        read(compress(TEXT.encode())[:-12])


def test_text_that_starts_like_bzip2_is_text(read):
    assert read(b"BZh9 is a word") == "BZh9 is a word"


def test_an_archive_of_several_files_is_refused(read):
    with pytest.raises(InputError, match="holds 2 files"):
        read(zipped("a", "b"))


def test_decompression_stops_at_the_limit(read, monkeypatch):
    monkeypatch.setattr(streams, "FREE_EXPANSION", 100_000)
    with pytest.raises(InputError, match="past the limit"):
        read(bz2.compress(b"a\n" * 500_000))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-32", "cp1251"])
def test_encodings_read_alike(read, encoding):
    assert read(TEXT.replace("\n", "\r\n").encode(encoding), lang="uk") == TEXT


def test_the_encoding_is_chosen_after_a_long_ascii_start(read):
    text = "plain\n" * 50_000 + TEXT
    assert read(text.encode("cp1251"), lang="uk") == text


def test_a_late_bad_byte_is_placed(read):
    with pytest.raises(InputError, match="line 5001: not valid utf-8"):
        read(TEXT.encode() * 5000 + b"\xff\n")


def test_an_endless_line_is_refused(read):
    with pytest.raises(InputError, match="line 2: the line has over 100,000"):
        read(b"short\n" + b"a" * 300_000, max_line=100_000)


def test_a_dash_is_standard_input(monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(gzip.compress(b"piped"))))
    with open_bytes("-") as stream:
        assert stream.read() == b"piped"


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(InputError, match="absent: no such file"), open_bytes(tmp_path / "absent"):
        pass


@pytest.mark.parametrize(
    ("text", "encoding", "lang"),
    [
        ("Нейтронна зоря\nпам'ять\n", "mac-cyrillic", "uk"),
        ("блазар\nквазар\n", "iso8859-5", "ru"),
        ("hvězda\nřeka\n", "cp1250", "cs"),
        ("mgławica\nsłońce\n", "cp1250", "en"),
        ("αστέρας\nγαλαξίας\n", "cp1253", "en"),
        ("中子星\n类星体\n银河系\n", "gbk", "uk"),
    ],
)
def test_an_unsupported_encoding_is_read_only_when_named(tmp_path, text, encoding, lang):
    (tmp_path / "terms").write_bytes(text.encode(encoding))
    with pytest.raises(InputError, match="--encoding"), open_text(tmp_path / "terms", lang=lang) as file:
        file.read()
    with open_text(tmp_path / "terms", encoding=encoding) as file:
        assert file.read() == text
