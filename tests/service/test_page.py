"""The web page, in headless Chromium, on a real server."""

import os
import shutil
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.conftest import run_in
from tests.made_up import LANG, made_up
from tests.serving import serving

MARKUP = "<img src=x onerror=alert(1)>"
WORDS = ["the", "captain", "drummer", "steered", "kept", "boat", "beat", "ship", "капітан", "веде", "човен"]
LINKS = ["captain related ship", "ship synonym boat", "drummer related beat", "капітан related човен"]
TERMS = [
    f"ship\trelated\t{MARKUP}",
    "ship\tbroader\tvessel",
    *(f"hub\tsynonym\tspoke{n}" for n in range(3000)),
]

expect.set_options(timeout=60_000)


@pytest.fixture(scope="module")
def browser():
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if not program:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not on PATH.")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@pytest.fixture(scope="module")
def small_home(tmp_path_factory):
    """A language small enough to draw: captain - ship - boat, drummer - beat, and a hub."""
    folder = tmp_path_factory.mktemp("page")
    made_up(folder, WORDS, LINKS).close()
    (folder / "terms.tsv").write_text("\n".join(["word\trelation\trelated", *TERMS]), "utf-8")
    assert run_in(folder / "home", "load", folder / "terms.tsv", "--lang", LANG).returncode == 0
    return folder / "home"


@pytest.fixture(scope="module")
def server(browser, small_home):
    with serving(small_home, "--lang", LANG) as running:
        yield running


@contextmanager
def visiting(browser, server, **options):
    """Open the page. No script may fail, break the content policy or ask another site for anything."""
    origin, faults = str(server.base_url), []
    with browser.new_context(base_url=origin, **options) as context:
        context.set_default_timeout(60_000)
        page = context.new_page()
        page.on("pageerror", faults.append)
        page.on("dialog", faults.append)
        page.on("console", lambda line: "Content Security Policy" in line.text and faults.append(line.text))
        page.on("request", lambda request: request.url.startswith(origin) or faults.append(request.url))
        page.goto("/")
        yield page
    assert not faults


@pytest.fixture
def page(browser, server):
    with visiting(browser, server, viewport={"width": 1400, "height": 900}) as opened:
        expect(opened.locator("#tally")).to_have_text("Nothing to check")
        yield opened


def write(page, text, *doubted):
    page.get_by_label("Text to check").fill(text)
    expect(page.locator("mark")).to_have_text(list(doubted))
    settle(page)


def settle(page):
    expect(page.locator("[aria-busy=true]")).to_have_count(0)


def click_underline(page):
    box = page.locator("mark").first.bounding_box()
    page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)


def drawn(page, canvas, selector, value="each.data('label')"):
    """Ask Cytoscape what it drew."""
    script = f"(frame, selector) => frame._cyreg.cy.$(selector).map((each) => {value})"
    return page.locator(canvas).evaluate(script, selector)


def test_the_page_allows_only_its_own_files(server):
    policy = server.get("/").headers["Content-Security-Policy"]
    assert "default-src 'none'" in policy
    assert "unsafe" not in policy
    assert server.get("/static/main.js").headers["Content-Type"].startswith("text/javascript")
    assert "Permission is hereby granted" in server.get("/static/vendor/cytoscape.LICENSE.txt").text


def test_english_opens_on_a_sample_that_is_already_explained(browser, english_home):
    with serving(english_home, "--lang", "en") as server, visiting(browser, server) as page:
        expect(page.locator("#verdict")).to_have_text("bxat → bat")
        expect(page.locator("#findings .offers").nth(1).locator("bdi").first).to_have_text("boat")
        expect(page.locator("#parts")).to_contain_text("Seen with the context")
        settle(page)
        assert len(drawn(page, "#constellation", ".neighbour.named")) > 5


def test_a_click_applies_a_suggestion_after_emoji_and_undo_takes_it_back(page):
    write(page, "🙂🙂 the captain steered the bxat 🙂", "bxat")
    click_underline(page)
    page.get_by_role("menuitem", name="boat").click()
    expect(page.locator("#text")).to_have_value("🙂🙂 the captain steered the boat 🙂")
    page.keyboard.press("ControlOrMeta+z")
    expect(page.locator("#text")).to_have_value("🙂🙂 the captain steered the bxat 🙂")
    expect(page.locator("mark")).to_have_text(["bxat"])


def test_the_keyboard_picks_the_second_suggestion(page):
    write(page, "the drummer kept the bxat", "bxat")
    for key in ("Control+.", "ArrowDown", "Enter"):
        page.keyboard.press(key)
    expect(page.locator("#text")).to_have_value("the drummer kept the boat")
    expect(page.locator("#text")).to_be_focused()


def test_fixing_all_is_one_step_of_undo(page):
    write(page, "the captian\nthe drumer", "captian", "drumer")
    page.get_by_role("button", name="Fix the sure ones").click()
    expect(page.locator("#text")).to_have_value("the captain\nthe drummer")
    page.keyboard.press("ControlOrMeta+z")
    expect(page.locator("#text")).to_have_value("the captian\nthe drumer")


def test_a_personal_word_is_accepted_until_it_is_removed(page):
    write(page, "the zorblat", "zorblat")
    click_underline(page)
    page.get_by_role("menuitem", name="Add to personal words").click()
    expect(page.locator("mark")).to_have_count(0)
    page.locator("#personal summary").click()
    page.get_by_role("button", name="Remove zorblat").click()
    expect(page.locator("mark")).to_have_text(["zorblat"])


def test_why_lights_the_path_and_puts_each_word_in_its_ring(page):
    write(page, "the captain steered the bxat", "bxat")
    assert drawn(page, "#constellation", "node.lit") == ["captain", "ship", "boat"]
    assert drawn(page, "#constellation", "edge.lit") == ["related", "synonym"]
    radii = sorted(float(circle.get_attribute("r")) for circle in page.locator("#rings circle").all())
    distance = "[each.data('label'), Math.hypot(each.position('x'), each.position('y'))]"
    bands = {
        word: sum(r < far for r in radii) for word, far in drawn(page, "#constellation", "node", distance)
    }
    assert [bands[word] for word in ("captain", "ship", "boat", "beat")] == [0, 1, 2, 3]
    expect(page.locator("#parts")).to_contain_text("Linked in your ontology")

    page.locator("#rivals").get_by_role("button", name="beat").press("Enter")
    assert drawn(page, "#constellation", ".lit") == ["beat"]
    expect(page.locator("#story")).to_contain_text("whole lexicon")


def test_why_finds_its_word_far_into_a_long_text(page):
    write(page, "🙂 the ship.\n" * 200 + "the drummer kept the bxat", "bxat")
    expect(page.locator("#verdict")).to_have_text("bxat → beat")


def test_the_dials_change_the_suggestions(page):
    write(page, "the captain steered the bxat", "bxat")
    page.get_by_label("Method").select_option("rings")
    expect(page.locator("#findings .offers bdi")).to_have_text(["boat"])
    settle(page)
    page.get_by_role("slider", name="Radius").press("ArrowLeft")
    expect(page.locator("#findings .offers")).to_have_text("no suggestion")
    expect(page.locator("#findings .was")).to_have_text("was: boat")
    page.get_by_role("slider", name="Radius").press("ArrowRight")
    expect(page.locator("#findings .offers bdi")).to_have_text(["boat"])
    page.get_by_role("slider", name="Edit budget").press("Home")
    expect(page.locator("#findings .offers")).to_have_text("no suggestion")
    page.get_by_role("button", name="Reset").click()
    expect(page.locator("#findings .offers bdi")).to_have_text(["boat", "beat"])


def test_a_late_answer_does_not_replace_a_newer_one(page):
    held = []
    page.route("**/api/check", lambda route: held.append(route), times=1)
    with page.expect_request("**/api/check"):
        page.locator("#text").fill("the captian")
    write(page, "the ship kept the drumer", "drumer")
    held[0].fulfill(response=held[0].fetch())
    page.evaluate("fetch('healthz')")
    expect(page.locator("mark")).to_have_text(["drumer"])


def test_a_failure_is_shown_and_can_be_retried(page):
    page.route("**/api/check", lambda route: route.fulfill(status=503, json={"detail": "Busy."}), times=1)
    page.locator("#text").fill("the captian")
    expect(page.locator("#write-problem")).to_contain_text("Busy.")
    page.get_by_role("button", name="Try again").click()
    expect(page.locator("mark")).to_have_text(["captian"])
    expect(page.locator("#write-problem")).to_be_empty()


def test_markup_in_a_text_or_a_term_stays_text(page):
    page.locator("#text").fill(f"{MARKUP} the captian")
    expect(page.locator("mark").last).to_have_text("captian")
    expect(page.locator("#underlines")).to_contain_text(MARKUP)
    page.goto("/#explore?word=ship")
    page.locator("#listing").get_by_role("button", name=MARKUP).click()
    expect(page.locator("#listing .hub a")).to_have_text(["ship", MARKUP])
    page.goto("/#explore?word=<b>nowhere</b>")
    expect(page.locator("#explore-problem")).to_contain_text('"<b>nowhere</b>" is not in the graph')
    expect(page.locator("main img")).to_have_count(0)


def test_explore_by_keyboard_and_share_the_view(page):
    page.get_by_role("link", name="Explore").press("Enter")
    page.locator("#word").fill("capt")
    expect(page.locator("#word-choices option")).to_have_attribute("value", "captain")
    page.locator("#word").fill("captain")
    page.keyboard.press("Enter")
    ship = page.locator("#listing").get_by_role("button", name="ship")
    ship.press("Enter")
    expect(page.locator("#listing li")).to_have_text(["ship", "boat", "vessel", MARKUP, "captain"])
    expect(ship).to_be_focused()
    page.get_by_role("checkbox", name="links").press("Space")
    expect(page.locator("#listing li")).to_have_text(["ship", "boat", "captain"])
    page.get_by_role("checkbox", name="related").press("Space")
    expect(page.locator("#listing li")).to_have_text(["ship", "captain"])

    shared = page.context.new_page()
    shared.goto(page.url)
    expect(shared.locator("#listing li")).to_have_text(["ship", "captain"])
    assert drawn(shared, "#graph", "node") == ["captain", "ship"]
    page.go_back()
    expect(page.locator("#listing li")).to_have_text(["ship", "boat", "captain"])


def test_explore_finds_a_path_or_says_that_there_is_none(page):
    page.goto("/#explore?word=captain&to=boat")
    expect(page.locator("#path button")).to_have_text(["captain", "ship", "boat"])
    assert drawn(page, "#graph", "edge.on-path") == ["related", "synonym"]
    page.get_by_label("Path to").fill("beat")
    page.keyboard.press("Enter")
    expect(page.locator("#extent")).to_contain_text("No path")


def test_a_hub_is_clipped_and_no_labels_overlap(page):
    page.goto("/#explore?word=hub")
    expect(page.locator("#listing")).to_contain_text("strongest 40 of 3,000")
    page.get_by_role("button", name="Show more").click()
    expect(page.locator("#listing li")).to_have_count(80)
    boxes = drawn(page, "#graph", "node", "each.boundingBox()")
    assert len(boxes) == 81
    assert not any(
        a["x1"] < b["x2"] and b["x1"] < a["x2"] and a["y1"] < b["y2"] and b["y1"] < a["y2"]
        for at, a in enumerate(boxes)
        for b in boxes[:at]
    )


def test_cyrillic_on_a_narrow_dark_screen(browser, server):
    with visiting(browser, server, viewport={"width": 340, "height": 700}, color_scheme="dark") as page:
        write(page, "капітан веде чувен", "чувен")
        assert drawn(page, "#constellation", "node.lit") == ["капітан", "човен"]
        assert drawn(page, "#constellation", "edge.lit", "each.style('line-color')") == ["rgb(255,190,77)"]
        click_underline(page)
        expect(page.get_by_role("menuitem", name="човен")).to_be_in_viewport(ratio=1)
        assert page.evaluate("document.documentElement.scrollWidth") <= 340
        page.keyboard.press("Escape")
        page.get_by_role("link", name="Explore this path").click()
        expect(page.locator("#path button")).to_have_text(["капітан", "човен"])
        assert page.evaluate("document.documentElement.scrollWidth") <= 340


def test_the_page_asks_for_a_token_until_it_is_right(browser, small_home):
    token = "a-secret-for-this-test"
    with (
        serving(small_home, "--lang", LANG, env={"RINGSPELL_TOKEN": token}) as server,
        visiting(browser, server) as page,
    ):
        page.locator("#token").fill("wrong")
        page.keyboard.press("Enter")
        expect(page.get_by_role("dialog")).to_contain_text("refused")
        page.locator("#token").fill(token)
        page.keyboard.press("Enter")
        write(page, "the captian", "captian")
        assert token not in page.url
