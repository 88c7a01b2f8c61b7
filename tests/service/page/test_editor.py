"""Writing: suggestions, replacing, ignoring and personal words."""

from playwright.sync_api import expect

from tests.service.page.driving import MARKUP, expect_marks, expect_text, write


def test_a_suggestion_is_applied_after_emoji_and_undo_takes_it_back(page, user):
    write(page, "🙂🙂 the drummer kept the bxat 🙂", "bxat")
    user.choose("boat")
    expect_text(page, "🙂🙂 the drummer kept the boat 🙂")
    expect(page.locator("#text")).to_be_focused()
    expect(page.locator("#text")).to_have_js_property("selectionStart", 30)
    page.keyboard.press("ControlOrMeta+z")
    expect_text(page, "🙂🙂 the drummer kept the bxat 🙂")
    expect_marks(page, "bxat")
    user.press(page.locator("#findings").get_by_role("button", name="beat"))
    expect_text(page, "🙂🙂 the drummer kept the beat 🙂")


def test_replace_all_keeps_capitals_and_spares_what_was_ignored(page, user):
    # The made-up language is so small that it takes a word written three times for one of its own.
    page.locator("#lang").select_option("en")
    text = "Medcine is good. Take the medcine. The medcine helps. I like this medcine."
    write(page, text, "Medcine", "medcine", "medcine", "medcine")
    user.choose("Ignore once", nth=2)
    user.choose("Replace all 3 with medicine", nth=1)
    expect_text(page, "Medicine is good. Take the medicine. The medcine helps. I like this medicine.")
    expect(page.locator("#notice")).to_have_text("Replaced 3 words.")
    page.keyboard.press("ControlOrMeta+z")
    expect_text(page, text)


def test_ignore_once_follows_its_word_as_the_text_changes(page, user):
    write(
        page, "the drumer kept the zorblat the zorblat the drumer", "drumer", "zorblat", "zorblat", "drumer"
    )
    user.choose("Ignore once", nth=1)
    expect_marks(page, "drumer", "zorblat", "drumer")
    user.button("Fix the 2 sure ones")
    expect_text(page, "the drummer kept the zorblat the zorblat the drummer")
    page.keyboard.press("Control+Home")
    page.keyboard.type("boat ")
    expect(page.locator("#length")).to_contain_text("10 words")
    expect_marks(page, "zorblat")
    assert page.locator("mark").evaluate("(mark) => mark.nextSibling.data") == " the drummer\n"


def test_ignore_everywhere_covers_later_words_until_it_is_taken_back(page, user):
    write(page, "the zorblat kept the zorblat the drumer", "zorblat", "zorblat", "drumer")
    user.choose("Ignore everywhere")
    expect_marks(page, "drumer")
    write(page, "the captian kept the zorblat", "captian")
    user.press(page.locator("#ignored summary"))
    user.button("Stop ignoring zorblat")
    expect_marks(page, "captian", "zorblat")


def test_a_personal_word_is_accepted_until_it_is_removed(page, user):
    write(page, "the quuxer", "quuxer")
    user.choose("Add to personal words")
    expect_marks(page)
    user.press(page.locator("#personal summary"))
    user.button("Remove quuxer")
    expect_marks(page, "quuxer")


def test_the_chosen_markup_is_skipped_and_survives_a_replacement(page, user):
    write(page, "🙂 `drumer` the **cap**tian", "drumer")  # In plain text, stars hide letters on purpose.
    user.select("Markup", "markdown")
    expect_marks(page, "cap**tian")
    user.choose("captain")
    expect_text(page, "🙂 `drumer` the **cap**tain")


def test_a_long_text_scrolls_with_its_underlines_and_is_fixed_in_one_step(page, pointer):
    text = "the captian\n" + ("the drummer kept the beat " * 7 + "\n\n") * 150 + "the drumer"
    write(page, text, "captian", "drumer")
    heights = [
        page.locator(layer).evaluate("(node) => node.scrollHeight") for layer in ("#text", "#underlines")
    ]
    assert heights[0] == heights[1]
    pointer.press(page.locator("#findings").get_by_role("button", name="drumer"))
    expect(page.locator("mark.current")).to_be_in_viewport()
    expect(page.get_by_role("menu")).to_be_in_viewport(ratio=1)
    page.keyboard.press("Escape")
    pointer.button("Fix the 2 sure ones")
    expect_text(page, text.replace("captian", "captain").replace("drumer", "drummer"))
    page.keyboard.press("ControlOrMeta+z")
    expect_text(page, text)


def test_underlines_match_the_text_after_any_edits(page):
    """The copy is patched paragraph by paragraph, so it is compared with the text after each seeded edit."""
    mismatches = page.evaluate("""async () => {
        const { Underlines } = await import("/static/write/underlines.js");
        const { difference } = await import("/static/write/offsets.js");
        const copy = document.createElement("div");
        const underlines = new Underlines(copy, document.createElement("textarea"));
        let seed = 1;
        const random = (below) => (seed = (seed * 48271) % 2147483647) % below;
        const pieces = ["a", " ", "\\n", "xx", "x\\nx", "🙂", "🙃"];
        const [parts, mismatches] = [[], []];
        for (let step = 0, before = ""; step < 500; step += 1) {
            const added = Array.from({ length: random(3) }, () => pieces[random(pieces.length)]);
            parts.splice(random(parts.length + 1), random(2), ...added);
            const text = parts.join("");
            const words = [...text.matchAll(/x\\n?x/g)];
            const findings = words.map(({ index, 0: word }) => ({ from: index, to: index + word.length }));
            underlines.draw(text, findings);
            const marks = [...copy.querySelectorAll("mark")].map((mark) => mark.textContent);
            const { from, to, inserted } = difference(before, text);
            const isRight = copy.textContent === text + "\\n" && marks.join() === words.join()
                && inserted.isWellFormed() && before.slice(0, from) + inserted + before.slice(to) === text;
            if (!isRight) mismatches.push(text);
            before = text;
        }
        return mismatches;
    }""")
    assert mismatches == []


def test_a_late_answer_does_not_replace_a_newer_one(page):
    held = []
    page.route("**/api/check", lambda route: held.append(route), times=1)
    with page.expect_request("**/api/check"):
        page.locator("#text").fill("the captian")
    write(page, "the ship kept the drumer", "drumer")
    held[0].fulfill(response=held[0].fetch())
    page.evaluate("fetch('healthz')")
    expect_marks(page, "drumer")


def test_a_failure_is_shown_and_can_be_retried(page, pointer):
    page.route("**/api/check", lambda route: route.fulfill(status=503, json={"detail": "Busy."}), times=1)
    page.locator("#text").fill(f"the captian {MARKUP}")
    expect(page.locator("#write-problem")).to_contain_text("Busy.")
    pointer.button("Try again")
    expect(page.locator("mark").first).to_have_text("captian")
    expect(page.locator("#write-problem")).to_be_empty()
    expect(page.locator("#underlines")).to_contain_text(MARKUP)
