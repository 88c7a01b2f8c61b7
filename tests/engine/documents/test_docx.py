from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

import pytest

from ringspell.documents import docx
from ringspell.errors import InputError

NAMESPACE = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"


def packed(body, prolog="", **parts):
    data = BytesIO()
    with ZipFile(data, "w", ZIP_DEFLATED) as archive:
        for name, xml in {"document": body, **parts}.items():
            archive.writestr(
                f"word/{name}.xml", f'{prolog}<w:document xmlns:w="{NAMESPACE}">{xml}</w:document>'
            )
    return data.getvalue()


def run(text):
    return f"<w:r><w:t>{text}</w:t></w:r>"


def test_runs_join_and_what_is_not_text_stays_out():
    deleted = "<w:del><w:r><w:delText>old</w:delText></w:r></w:del>"
    field = "<w:r><w:instrText>PAGEREF</w:instrText><w:tab/></w:r>"
    code = '<w:r><w:rPr><w:rStyle w:val="VerbatimChar"/></w:rPr><w:t>zzz</w:t></w:r>'
    body = f"<w:p>{run('gar')}{deleted}{run('den')}{field}{code}{run(' two')}</w:p><w:p/>"
    data = packed(body, footnotes=f"<w:p>{run('Note')}</w:p>")
    assert docx.docx_text(data, name="a.docx") == "garden\t￼ two\n\nNote\n"


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"plain text", "not a Word document"),
        (packed("<w:p>"), "damaged"),
        (packed(run("&a;"), prolog='<!DOCTYPE d [<!ENTITY a "b">]>'), "damaged"),
        (packed("<w:p>" * 10_000 + "</w:p>" * 10_000), "nested"),
    ],
    ids=["no archive", "unclosed", "entity", "deep"],
)
def test_a_bad_document_is_refused(data, cause):
    with pytest.raises(InputError, match=cause):
        docx.docx_text(data, name="a.docx")


def test_a_document_that_unpacks_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(docx, "MAX_XML_BYTES", 10**6)
    with pytest.raises(InputError, match="over 1 MB"):
        docx.docx_text(packed(" " * 10**6), name="a.docx")
