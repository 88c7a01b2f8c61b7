import os
import shutil
from contextlib import closing

import pytest
from playwright.sync_api import sync_playwright

from ringspell import Settings
from ringspell.graph.stores import open_store
from ringspell_cypher.model import Entry, Link, Relation, Sense
from tests.made_up import LANG, made_up
from tests.service.page.driving import MARKUP, PATIENCE, TOKEN, Keyboard, Pointer, wait_until
from tests.serving import serving

WORDS = ["the", "captain", "drummer", "steered", "kept", "boat", "beat", "ship", "капітан", "веде", "човен"]
LINKS = ["captain related ship", "ship synonym boat", "drummer related beat", "капітан related човен"]
TERMS = [
    Link("ship", Relation.RELATED, MARKUP),
    Link("ship", Relation.BROADER, "vessel"),
    *(Link("hub", Relation.SYNONYM, f"spoke{n}") for n in range(300)),
    Link("crane", Relation.SYNONYM, "derrick"),
    Link("crane", Relation.BROADER, "wader"),
    Link("crane", Relation.RELATED, "origami"),
    Sense("crane", "a machine that lifts", "noun", ("derrick",)),
    Sense("crane", f"a tall bird {MARKUP}", "noun", (), ("wader",)),
]
PORTS = [
    Entry("port zarvik", "Port Zarvik"),
    Entry("mizzen", "mizzen"),
    Entry("norland", "Norland"),
    Link("port zarvik", Relation.PART_OF, "norland"),
]
_START_AFRESH = """(token) => {
    localStorage.clear();
    sessionStorage.clear();
    if (token) sessionStorage.setItem("ringspell.token", token);
}"""


@pytest.fixture(scope="package")
def browser():
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if not program:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not on PATH.")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@pytest.fixture(scope="package")
def small_home(english_home, tmp_path_factory):
    """English, and a language small enough to draw: captain - ship - boat, drummer - beat, and a few more."""
    folder = tmp_path_factory.mktemp("page")
    for part in ("packs/en", "graph/en"):
        shutil.copytree(english_home / part, folder / "home" / part)
    made_up(folder, WORDS, LINKS).close()
    with closing(open_store(Settings(home=folder / "home"))) as store:
        store.load(LANG, "terms", TERMS)
        store.load(LANG, "ports", PORTS, private=True)
    return folder / "home"


@pytest.fixture(scope="package")
def server(browser, small_home):
    with serving(small_home, "--lang", LANG, "--window", 4, env={"RINGSPELL_TOKEN": TOKEN}) as running:
        yield running


@pytest.fixture(scope="package")
def tab(browser, server):
    """One tab for all tests, because a new one costs more than most of them."""
    with browser.new_context(base_url=str(server.base_url)) as context:
        context.set_default_timeout(PATIENCE)
        page = context.new_page()
        # Playwright catches file dialogs only a moment after the first listener comes, and a key is quicker.
        page.on("filechooser", lambda _: None)
        yield page


@pytest.fixture
def visit(tab):
    """Open the page afresh. No script may fail, or break the policy that keeps it to its own host."""
    faults = []
    listeners = {
        "pageerror": lambda error: faults.append(error),
        "dialog": lambda dialog: faults.append(dialog),
        "console": lambda line: "Content Security Policy" in line.text and faults.append(line.text),
    }

    def opened(token=TOKEN, width=1366, height=768, theme="light"):
        tab.goto("/healthz")
        tab.evaluate(_START_AFRESH, token)
        tab.set_viewport_size({"width": width, "height": height})
        tab.emulate_media(color_scheme=theme)
        tab.goto("/")
        if token:
            wait_until(tab, "tally.textContent === 'Nothing to check'")
        return tab

    for event, listener in listeners.items():
        tab.on(event, listener)
    yield opened
    for event, listener in listeners.items():
        tab.remove_listener(event, listener)
    tab.unroute_all()
    assert not faults


@pytest.fixture
def page(visit):
    return visit()


@pytest.fixture(params=[Pointer, Keyboard], ids=["pointer", "keyboard"])
def user(request, page):
    return request.param(page)


@pytest.fixture
def pointer(page):
    return Pointer(page)
