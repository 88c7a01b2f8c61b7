"""Tune: the dials, accuracy on a case file, and the settings file."""

from playwright.sync_api import expect

from ringspell import Settings
from tests.service.page.driving import write

CASES = """\
text\tstart\twrong\tright
the captain steered the bxat\t24\tbxat\tboat
the drummer kept the bxat\t21\tbxat\tbeat
"""


def test_the_dials_start_at_the_servers_settings_and_change_the_suggestions(page, user):
    write(page, "the captain steered the bxat", "bxat")
    user.button("Tune")
    expect(page.get_by_role("slider", name="Window")).to_have_value("4")
    user.select("Method", "rings")
    expect(page.locator("#findings .offers bdi")).to_have_text(["boat"])
    user.slide_to_start("Radius")
    expect(page.locator("#findings .offers small")).to_have_text(["50%", "50%"])
    expect(page.locator("#findings .was")).to_have_text("was: boat")
    user.slide_to_start("Window")
    user.button("Reset")
    expect(page.locator("#findings .offers bdi")).to_have_text(["boat", "beat"])
    expect(page.get_by_role("slider", name="Window")).to_have_value("4")


def test_accuracy_follows_the_dials_and_they_are_saved_as_settings(page, user, tmp_path):
    user.button("Tune")
    user.give_file("Choose a case file", "slips.tsv", CASES.encode("utf-16"))
    first = page.get_by_role("row", name="Right word first").get_by_role("cell")
    expect(first).to_have_text(["100.0%", ""])
    expect(page.locator("#scores")).to_contain_text("2 cases in slips.tsv")
    # Without the graph, both slips get the same answer.
    user.slide_to_start("Radius")
    expect(first).to_have_text(["50.0%", "−50.0"])

    name, content = user.saved("Save ringspell.toml")
    (tmp_path / name).write_bytes(content)
    saved = Settings.load(tmp_path / "ringspell.toml")
    assert (saved.max_distance, saved.window) == (0, 4)


def test_a_bad_case_file_is_named_with_its_line(page, pointer):
    pointer.button("Tune")
    pointer.give_file("Choose a case file", "slips.tsv", CASES.replace("\t21\t", "\tlate\t").encode())
    expect(page.locator("#accuracy-problem")).to_contain_text("slips.tsv, line 3")
    expect(page.locator("#scores")).to_be_empty()
