"""The choice of sources, and the search box."""

from playwright.sync_api import expect

from tests.service.page.driving import expect_marks, settle, write


def test_a_private_source_counts_once_it_is_chosen(page, user):
    write(page, "the ship kept the mizzen the derrick", "mizzen")
    user.button("Sources")
    user.press(page.get_by_role("checkbox", name="ports"))
    expect_marks(page)
    user.press(page.get_by_role("checkbox", name="terms"))
    expect_marks(page, "derrick")
    page.reload()
    expect_marks(page, "derrick")
    user.button("Sources 2")
    user.button("Use the server's choice")
    expect_marks(page, "mizzen")


def test_the_search_box_finds_a_name_in_the_chosen_sources(page, user):
    user.press(page.get_by_role("link", name="Search"))
    page.get_by_role("searchbox").fill("port zarvk norland")
    settle(page)
    expect(page.locator("#search-verdict")).not_to_be_empty()
    expect(page.locator("#results")).not_to_contain_text("Zarvik")
    user.button("Sources")
    user.press(page.get_by_role("checkbox", name="ports"))
    page.keyboard.press("Escape")
    best = page.locator("#results > li").first
    expect(best.locator(".terms li").first).to_contain_text("port zarvk → Port Zarvik")
    expect(best.locator(".terms small").first).to_have_text("ports · ring 1")
    user.press(best.get_by_role("button"))
    expect(page.get_by_role("searchbox")).to_have_value("Port Zarvik Norland")
    expect(page.locator("#search-verdict")).to_have_text("That looks right.")
    user.press(best.get_by_role("link", name="Port Zarvik"))
    expect(page.locator("#listing")).to_contain_text("norland")
