"""Opening, saving and copying a text, and keeping it over a reload."""

import codecs
from contextlib import closing

from playwright.sync_api import expect

from tests.service.page.driving import MARKUP, expect_marks, expect_text, write

TEXT = "капітан веде чувен\nthe ship\n\nthe boat"


def test_a_file_is_mended_and_saved_with_its_name_mark_and_line_ends(page, user):
    content = codecs.BOM_UTF8 + b"# the captian\r\n\r\n`drumer`\r\n"
    user.give_file("Open", "log book.md", content)
    expect(page.get_by_label("Markup")).to_have_value("markdown")
    expect_marks(page, "captian")
    user.choose("captain")
    expect_text(page, "# the captain\n\n`drumer`\n")
    assert user.saved("Save") == ("log book.md", content.replace(b"captian", b"captain"))


def test_every_form_of_a_text_reads_the_same_and_is_saved_as_it_came(page, pointer):
    forms = {
        "little.txt": codecs.BOM_UTF16_LE + TEXT.replace("\n", "\r\n").encode("utf-16-le"),
        "big.txt": codecs.BOM_UTF16_BE + TEXT.encode("utf-16-be"),
        "mac.txt": TEXT.replace("\n", "\r").encode(),
        "mixed.txt": TEXT.replace("\n", "\r\n", 1).encode(),
    }
    for name, content in forms.items():
        pointer.give_file("Open", name, content)
        expect(page.locator("#file-name")).to_have_text(name)
        expect_text(page, TEXT)
        assert pointer.saved("Save") == (name, content)


def test_the_user_says_which_reading_of_a_code_page_is_right(page, user):
    user.give_file("Open", "old.txt", TEXT.encode("cp1251"))
    user.press(page.get_by_role("dialog").get_by_role("button", name="капітан веде"))
    expect_marks(page, "чувен")
    user.choose("човен")
    assert user.saved("Save")[1] == TEXT.replace("чувен", "човен").encode("cp1251")
    write(page, "човен 🙂")
    assert user.saved("Save")[1] == "човен 🙂".encode()
    expect(page.locator("#notice")).to_contain_text("Saved in UTF-8")


def test_a_file_that_is_refused_or_not_wanted_leaves_the_text_alone(page, pointer):
    write(page, "the ship")
    pointer.give_file("Open", f"{MARKUP}.docx", b"PK\x03\x04\x14\x00\x00\x00\x08")
    expect(page.locator("#file-problem")).to_contain_text(f"{MARKUP}.docx” is not text")
    pointer.give_file("Open", "long.txt", b"a" * 1_000_001)
    expect(page.locator("#file-problem")).to_contain_text("1,000,000 characters")
    pointer.give_file("Open", "unmarked.txt", TEXT.encode("utf-16-le"))
    expect(page.locator("#readings button").first).to_contain_text("капітан веде")
    pointer.button("None of them")
    expect_marks(page)
    expect_text(page, "the ship")


def test_the_text_is_copied_and_comes_back_after_new(page, user):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    write(page, TEXT, "чувен")
    user.button("Copy")
    expect(page.locator("#notice")).to_have_text("Copied.")
    assert page.evaluate("navigator.clipboard.readText()") == TEXT
    user.button("New")
    expect_text(page, "")
    user.button("Bring back the earlier text")
    expect_text(page, TEXT)


def test_a_dropped_file_opens_and_the_shortcut_saves_it(page):
    files = page.evaluate_handle("""() => {
        const transfer = new DataTransfer();
        transfer.items.add(new File(["x = 1  # the captian"], "sail.py"));
        return transfer;
    }""")
    page.locator("#text").dispatch_event("drop", {"dataTransfer": files})
    expect(page.get_by_label("Markup")).to_have_value("python")
    expect_marks(page, "captian")
    with page.expect_download() as download:
        page.keyboard.press("ControlOrMeta+s")
    assert download.value.suggested_filename == "sail.py"


def test_a_document_outlives_a_reload_and_each_tab_keeps_its_own(page, pointer):
    pointer.give_file("Open", "log.md", b"the zorblat\r\nthe captian")
    expect_marks(page, "zorblat", "captian")
    pointer.choose("Ignore once")
    page.reload()
    expect_marks(page, "captian")
    assert pointer.saved("Save") == ("log.md", b"the zorblat\r\nthe captian")

    with page.expect_popup() as popup:
        page.evaluate("void open('/')")
    with closing(popup.value) as other:
        expect_marks(other, "captian")
        write(other, "the drummer")
        other.reload()
        expect_text(other, "the drummer")
    page.reload()
    expect_text(page, "the zorblat\nthe captian")
    # As after the browser was closed: only what was written last is left.
    page.evaluate("sessionStorage.removeItem('ringspell.draft')")
    page.reload()
    expect_text(page, "the drummer")
