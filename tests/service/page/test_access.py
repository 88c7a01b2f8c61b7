"""Who gets in, what the page may load, and how it fits a screen."""

from contextlib import closing

import pytest
from playwright.sync_api import expect

from ringspell import Settings
from ringspell.graph.stores import open_store
from ringspell.knowledge.keys import add_key
from tests.service.page.driving import TOKEN, Pointer, drawn, expect_marks, settle, write
from tests.serving import eventually


@pytest.fixture
def key_for(server, small_home):
    def made(name, *sources, write):
        with closing(open_store(Settings(home=small_home))) as store:
            key = add_key(store, name, sources, write=write, replace=True)
        eventually(lambda: server.get("/api/settings", auth=("", key)).is_success)
        return key

    return made


def test_the_page_allows_only_its_own_files(server):
    policy = server.get("/").headers["Content-Security-Policy"]
    assert "default-src 'none'" in policy
    assert "unsafe" not in policy
    assert server.get("/static/main.js").headers["Content-Type"].startswith("text/javascript")
    assert "Permission is hereby granted" in server.get("/static/vendor/cytoscape.LICENSE.txt").text


def test_the_page_asks_for_a_token_until_it_is_right(visit):
    page = visit(token=None)
    page.locator("#token").fill("wrong")
    page.keyboard.press("Enter")
    expect(page.get_by_role("dialog")).to_contain_text("refused")
    page.locator("#token").fill(TOKEN)
    page.keyboard.press("Enter")
    write(page, "the captian", "captian")
    assert TOKEN not in page.url + page.evaluate("JSON.stringify(localStorage)")


def test_each_key_gets_its_own_sources_and_only_the_commands_that_it_may_use(visit, key_for):
    harbour = Pointer(visit(token=key_for("harbour", "ports", write=True)))
    write(harbour.page, "the ship kept the mizzen the wuggle", "wuggle")
    harbour.choose("Add to personal words")
    expect_marks(harbour.page)
    harbour.page.goto("/#explore?word=norland")
    expect(harbour.page.locator("#listing")).to_contain_text("port zarvik")

    reader = Pointer(visit(token=key_for("reader", write=False)))
    write(reader.page, "the ship kept the mizzen the wuggle", "mizzen", "wuggle")
    reader.open_menu(1)
    expect(reader.page.locator("#menu")).to_contain_text("Ignore once")
    expect(reader.page.locator("#menu")).not_to_contain_text("personal")
    reader.button("Sources")
    expect(reader.page.locator("#source-list bdi")).to_have_text(["xx", "links", "terms"])


def test_the_editor_takes_most_of_a_laptops_screen(page):
    box = page.locator("#text").bounding_box()
    assert box["width"] * box["height"] > 1366 * 768 / 2
    assert page.evaluate("document.documentElement.scrollHeight") == 768


def test_every_view_fits_a_narrow_dark_screen(visit):
    page = visit(width=340, height=700, theme="dark")
    pointer, widths = Pointer(page), []

    def measure():
        settle(page)
        widths.append(page.evaluate("document.documentElement.scrollWidth"))

    write(page, "капітан веде чувен", "чувен")
    pointer.open_menu()
    expect(page.get_by_role("menu")).to_be_in_viewport(ratio=1)
    page.keyboard.press("Escape")
    for panel in ("Tune", "Why"):
        pointer.button(panel)
        expect(page.get_by_role("heading", name=panel)).to_be_in_viewport()
        measure()
    assert drawn(page, "#constellation", "node.lit") == ["капітан", "човен"]
    assert drawn(page, "#constellation", "edge.lit", "each.style('line-color')") == ["rgb(255,190,77)"]
    page.get_by_role("link", name="Explore this path").click()
    expect(page.locator("#path button")).to_have_text(["капітан", "човен"])
    measure()
    page.get_by_role("link", name="Search").click()
    page.get_by_role("searchbox").fill("капітан чувен")
    measure()
    assert widths == [340] * 4
