"""Why: the picture, the candidates and the parts of a score."""

from playwright.sync_api import expect

from tests.service.page.driving import click_drawn, drawn, expect_marks, expect_text, settle, write


def test_why_opens_beside_the_text_on_demand_and_steps_through_the_words(page, user):
    write(page, "the captain steered the bxat. the drumer", "bxat", "drumer")
    expect(page.locator("#why")).to_be_hidden()
    user.choose("Why?", nth=1)
    expect(page.locator("#verdict")).to_have_text("drumer → drummer")
    text, why = (page.locator(part).bounding_box() for part in ("#text", "#why"))
    assert text["x"] + text["width"] < why["x"]
    user.button("Previous word")
    expect(page.locator("#verdict")).to_have_text("bxat → boat")
    user.press(page.locator("#rivals").get_by_role("button", name="beat"))
    user.button("Use “beat”")
    expect_text(page, "the captain steered the beat. the drumer")
    user.button("Close Why")
    expect(page.locator("#why")).to_be_hidden()
    expect(page.locator("#text")).to_be_focused()


def test_why_lights_the_path_and_puts_each_word_in_its_ring(page, pointer):
    write(page, "the captain steered the bxat", "bxat")
    pointer.button("Why")
    settle(page)
    assert drawn(page, "#constellation", "node.lit") == ["captain", "ship", "boat"]
    assert drawn(page, "#constellation", "edge.lit") == ["related", "synonym"]
    radii = sorted(float(circle.get_attribute("r")) for circle in page.locator("#rings circle").all())
    distance = "[each.data('label'), Math.hypot(each.position('x'), each.position('y'))]"
    bands = {
        word: sum(r < far for r in radii) for word, far in drawn(page, "#constellation", "node", distance)
    }
    assert [bands[word] for word in ("captain", "ship", "boat", "beat")] == [0, 1, 2, 3]
    expect(page.locator("#parts")).to_contain_text("Linked in your ontology")

    click_drawn(page, "#constellation", "beat")
    expect(page.locator("#story")).to_contain_text("whole lexicon")
    assert drawn(page, "#constellation", ".lit") == ["beat"]


def test_why_finds_its_word_far_into_a_long_text_in_any_markup(page, pointer):
    pointer.button("Why")
    write(page, "🙂 the ship.\n" * 200 + "the drummer kept the bxat", "bxat")
    expect(page.locator("#verdict")).to_have_text("bxat → beat")
    source = '"""\n' + "the ship kept the boat.\n" * 900 + 'the drumer\n"""'
    pointer.give_file("Open", "log.py", source.encode())
    expect(page.locator("#verdict")).to_have_text("drumer → drummer")


def test_a_part_of_the_score_with_no_group_is_shown_under_its_own_name(page):
    rows = page.evaluate("""async () => {
        const { partsTable } = await import("/static/why/parts.js");
        const table = partsTable({ parts: { edits: -1, moon_phase: 2 } }, { parts: {} });
        return [...table.rows].slice(-3).map((row) => [...row.cells].map((cell) => cell.textContent));
    }""")
    assert rows == [["Other evidence"], ["Moon phase", "+2.0", "0", ""], ["Total", "+1.0", "0", ""]]


def test_english_opens_on_a_sample_in_which_one_slip_has_two_answers(page, pointer):
    pointer.select("Language", "en")
    page.reload()
    expect_marks(page, "bxat", "bxat", "dogh", "definately", "peace")
    expect(page.locator("#findings .offers").nth(1).locator("bdi").first).to_have_text("boat")
    pointer.button("Why")
    expect(page.locator("#verdict")).to_have_text("bxat → bat")
    settle(page)
    assert len(drawn(page, "#constellation", ".neighbour.named")) > 5
