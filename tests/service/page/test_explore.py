"""Explore: senses, neighbours, paths, mistyped words and the saved image."""

import io
from itertools import combinations

from matplotlib.image import imread
from playwright.sync_api import expect

from tests.service.page.driving import MARKUP, click_drawn, drawn, settle


def look_up(user, word):
    user.press(user.page.get_by_role("link", name="Explore"))
    settle(user.page)
    user.page.get_by_label("Word", exact=True).fill(word)
    user.button("Show")


def expect_words(page, *words):
    expect(page.locator("#listing li")).to_have_text(list(words))


def test_a_word_is_expanded_and_filtered_and_the_address_holds_the_view(page, user):
    look_up(user, "captain")
    ship = page.locator("#listing").get_by_role("button", name="ship")
    user.press(ship)
    expect_words(page, "ship", "boat", "vessel", "captain", MARKUP)
    expect(ship).to_be_focused()
    user.press(page.get_by_role("checkbox", name="links"))
    expect_words(page, "ship", "boat", "captain")
    user.press(page.get_by_role("checkbox", name="related"))
    expect_words(page, "ship", "captain")

    page.reload()
    expect_words(page, "ship", "captain")
    assert drawn(page, "#graph", "node") == ["captain", "ship"]
    page.go_back()
    expect_words(page, "ship", "boat", "captain")


def test_a_word_shows_its_neighbours_by_sense_and_is_saved_as_an_image(page, user):
    look_up(user, "crane")
    senses = page.locator(".sense")
    expect(senses.locator("p")).to_have_text(
        ["noun a machine that lifts terms", f"noun a tall bird {MARKUP} terms"]
    )
    expect(senses.locator(".relation")).to_have_text(["synonymderrick", "broaderwader"])
    expect(page.locator(".hub > .relation li")).to_have_text(["origami"])
    around = "each.neighborhood('node').map((node) => node.data('label')).sort()"
    assert drawn(page, "#graph", ".sense", around) == [["crane", "derrick"], ["crane", "wader"]]

    name, content = user.saved("Save image")
    pixels = (imread(io.BytesIO(content)) * 255).round()
    assert name == "crane.png"
    assert (pixels[[0, -1]] == 255).all()
    assert (pixels[:, [0, -1]] == 255).all()
    assert (pixels == (0x4C, 0x4F, 0xC4, 255)).all(axis=2).sum() > 1000, "the hub, in the accent's colour"


def test_a_mistyped_word_gets_a_suggestion(page, user):
    look_up(user, "captian")
    expect(page.locator("#extent")).to_have_text("“captian” is not in the graph.")
    user.press(page.locator("#meant").get_by_role("link", name="captain"))
    expect_words(page, "ship")
    page.get_by_label("Path to").fill("vesel")
    expect(page.locator("#goal-choices option").first).to_have_attribute("value", "vessel")
    user.button("Show")
    user.press(page.locator("#meant").get_by_role("link", name="vessel"))
    expect(page.locator("#path button")).to_have_text(["captain", "ship", "vessel"])
    assert drawn(page, "#graph", "edge.on-path") == ["related", "broader / narrower"]


def test_words_are_completed_and_a_missing_path_is_said(page):
    page.goto("/#explore?word=captain&to=beat")
    expect(page.locator("#extent")).to_contain_text("No path")
    page.get_by_label("Word", exact=True).fill("capt")
    expect(page.locator("#word-choices option")).to_have_attribute("value", "captain")


def test_a_private_source_is_read_once_it_is_ticked(page, pointer):
    page.goto("/#explore?word=norland")
    expect(page.locator("#map")).to_contain_text("not in the graph")
    pointer.press(page.get_by_role("checkbox", name="ports"))
    expect_words(page, "port zarvik")


def test_markup_in_a_term_stays_text(page):
    page.goto("/#explore?word=ship")
    expect(page.locator("#listing")).to_contain_text(MARKUP)
    click_drawn(page, "#graph", "vessel")
    page.locator("#listing").get_by_role("button", name=MARKUP).click()
    expect(page.locator("#listing .hub a")).to_have_text(["ship", "vessel", MARKUP])
    page.goto("/#explore?word=<b>nowhere</b>")
    expect(page.locator("#explore-problem")).to_contain_text('"<b>nowhere</b>" is not in the graph')
    expect(page.locator("main img")).to_have_count(0)


def test_a_relation_of_any_name_is_drawn_listed_and_offered_as_a_filter(page):
    """An attached graph needs a Neo4j, so its answer is put in by hand."""
    names = ["constructor", 'soldBy"]', MARKUP]
    links = [
        {"word": "ship", "relation": name, "related": f"w{at}", "source": "shop"}
        for at, name in enumerate(names)
    ]
    answer = {
        "lemma": "ship",
        "lexemes": [{"lemma": f"w{at}"} for at in range(3)],
        "total": 3,
        "links": links,
    }
    page.route("**/api/neighbours?*", lambda route: route.fulfill(json=answer))
    page.goto("/#explore?word=ship")
    expect(page.locator("#listing h4")).to_have_text([MARKUP, "constructor", 'soldby"]'])
    assert drawn(page, "#graph", "edge", "each.style('line-color')") == ["rgb(196,112,43)"] * 3
    with page.expect_request(
        lambda request: "neighbours" in request.url and "relation=soldBy%22%5D" in request.url
    ):
        page.get_by_role("checkbox", name="soldby").click()


def test_a_notice_about_the_language_comes_with_its_command(page):
    notice = {"kind": "outdated", "message": "This pack has no senses.", "command": "ringspell pack build xx"}
    page.route("**/api/notices?*", lambda route: route.fulfill(json={"notices": [notice]}))
    page.goto("/#explore?word=captain")
    expect(page.locator("#notices")).to_have_text("This pack has no senses. ringspell pack build xx")
    expect_words(page, "ship")


def test_a_hub_is_clipped_and_no_labels_overlap(page, pointer):
    page.goto("/#explore?word=hub&open=crane")
    expect(page.locator("#listing")).to_contain_text("strongest 40 of 300")
    pointer.button("Show more")
    expect(page.locator(".hub").first.locator("li")).to_have_count(80)
    boxes = drawn(page, "#graph", "node", "each.boundingBox()")
    assert len(boxes) == 87
    assert not any(
        a["x1"] < b["x2"] and b["x1"] < a["x2"] and a["y1"] < b["y2"] and b["y1"] < a["y2"]
        for a, b in combinations(boxes, 2)
    )
