"""Ways to work the page, as a user would with a pointer or with the keyboard alone."""

from pathlib import Path

from playwright.sync_api import expect

TOKEN = "a-secret-for-these-tests"
MARKUP = "<img src=x onerror=alert(1)>"
PATIENCE = 60_000
"""Milliseconds. Nothing waits this long unless it fails."""
_MOST_TABS = 120

expect.set_options(timeout=PATIENCE)


class Pointer:
    def __init__(self, page):
        self.page = page

    def press(self, control):
        control.click()

    def button(self, name):
        self.press(self.page.get_by_role("button", name=name, exact=True))

    def select(self, label, value):
        self.page.get_by_role("combobox", name=label).select_option(value)

    def slide_to_start(self, name):
        self.page.get_by_role("slider", name=name).click(position={"x": 1, "y": 10})

    def choose(self, item, nth=0):
        """Choose from the menu of an underlined word."""
        self.open_menu(nth)
        self.page.get_by_role("menuitem", name=item).first.click()

    def open_menu(self, nth=0):
        box = self.page.locator("mark").nth(nth).bounding_box()
        self.page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)

    def give_file(self, button, name, content):
        with self.page.expect_file_chooser() as chooser:
            self.button(button)
        chooser.value.set_files({"name": name, "mimeType": "text/plain", "buffer": content})

    def saved(self, button):
        """Return the name and the bytes of the file that a button saves."""
        with self.page.expect_download() as download:
            self.button(button)
        return download.value.suggested_filename, Path(download.value.path()).read_bytes()


class Keyboard(Pointer):
    """Reaches each control by Tab, so a control that the keyboard can't reach fails its test."""

    def press(self, control):
        self._tab_to(control)
        self.page.keyboard.press("Space" if control.get_attribute("type") == "checkbox" else "Enter")

    def select(self, label, value):
        control = self.page.get_by_role("combobox", name=label)
        self._tab_to(control)
        self.page.keyboard.type(control.locator(f"[value='{value}']").inner_text().split()[0])
        expect(control).to_have_value(value)

    def slide_to_start(self, name):
        self._tab_to(self.page.get_by_role("slider", name=name))
        self.page.keyboard.press("Home")

    def choose(self, item, nth=0):
        self.open_menu(nth)
        wanted = self.page.get_by_role("menuitem", name=item).first
        row, column = wanted.evaluate(
            "(item) => [[...menu.querySelectorAll('div')].indexOf(item.parentNode), item.matches('.all')]"
        )
        self._type(*["ArrowDown"] * row, *["ArrowRight"] * column, "Enter")

    def open_menu(self, nth=0):
        self._tab_to(self.page.locator("#text"))
        self._type("Control+Home", *["Control+.", "Escape"] * nth, "Control+.")

    def _type(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)

    def _tab_to(self, control):
        expect(control).to_be_visible()
        settle(self.page)
        node = control.element_handle()
        for _ in range(_MOST_TABS):
            if not (key := node.evaluate(_KEY_TOWARDS)):
                return
            self.page.keyboard.press(key)
        raise AssertionError(f"Tab never reaches {control}")


_KEY_TOWARDS = """(node) => node !== document.activeElement
    && (document.activeElement.compareDocumentPosition(node) & Node.DOCUMENT_POSITION_PRECEDING
        ? "Shift+Tab" : "Tab")"""
# Playwright's `fill` types line by line, which is slow for a long text. The editor acts a frame later.
_PASTE = """(area, text) => {
    area.focus();
    area.value = text;
    area.dispatchEvent(new Event("input"));
    return new Promise(requestAnimationFrame);
}"""


def write(page, text, *doubted):
    """Put a text in the editor, and wait for its check."""
    page.locator("#text").evaluate(_PASTE, text)
    expect_marks(page, *doubted)


def expect_marks(page, *doubted):
    settle(page)
    expect(page.locator("mark")).to_have_text(list(doubted))
    settle(page)


def expect_text(page, text):
    expect(page.locator("#text")).to_have_value(text)


def settle(page):
    wait_until(page, "!document.querySelector('[aria-busy=true]')")


def wait_until(page, condition):
    page.wait_for_function(f"() => {condition}")


def drawn(page, canvas, selector, value="each.data('label')"):
    """Ask Cytoscape what it drew."""
    script = f"(frame, selector) => frame._cyreg.cy.$(selector).map((each) => {value})"
    return page.locator(canvas).evaluate(script, selector)


def click_drawn(page, canvas, label):
    (place,) = drawn(page, canvas, f"node[label = '{label}']", "each.renderedPosition()")
    page.locator(canvas).click(position=place)
