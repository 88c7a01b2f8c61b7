"""What a text's own use of its words changes. The terms are made up, so that no pack lists them."""

import pytest

from ringspell import Corrector, Settings
from ringspell.knowledge.census import Census
from ringspell.knowledge.project import Project
from ringspell.packs.language import bases, built_in
from tests.conftest import run_in

JARGON = " ".join(
    f"Use the {start}{end} now."
    for start in ("zorb", "flim", "quax")
    for end in ["ak", "ep", "ix", "on", "ul"]
)


def within(corrector, prose, code=""):
    return corrector.within(Project(Census.of(f"{prose} {code}", prose)))


def firsts(corrector, text):
    return [(each.word, each.suggestions[0].text) for each in corrector.check(text)]


def test_a_rare_listed_word_is_given_away_by_the_projects_phrase(english):
    usual, slip = "We freeze the glacier samples first. " * 60, "We freeze the glazier samples first."
    assert firsts(english, slip) == []
    assert firsts(within(english, usual + slip), slip) == [("glazier", "glacier")]
    assert firsts(within(english, usual + slip).using(real_words=False), slip) == []


def test_a_rare_listed_word_passes_in_a_place_of_its_own_or_if_it_recurs(english):
    usual = "We freeze the glacier samples first. " * 60
    for text in ("A glazier mended it.", "We freeze the glazier samples first. " * 3):
        assert firsts(within(english, usual + text), text) == []


def test_a_repeated_name_is_a_term_unless_it_lacks_a_usual_apostrophe(english):
    text = "We ate at McDonalds with Vrexkul. " * 3
    assert firsts(english, text) == [("McDonalds", "McDonald's")] * 3


def test_half_of_a_contraction_in_code_makes_no_term(english):
    text = "It doesn work, and it doesn't matter."
    found = within(english, text, "# doesn't " * 5).check(text)
    assert [each.word for each in found] == ["doesn"]


def test_a_doubled_ending_is_no_form_of_a_term(built_home):
    text = "Один блазарик, два блазарика, много блазариков. " * 3 + "Нет блазариковов."
    with Corrector.open("ru", Settings(home=built_home("ru"))) as russian:
        assert firsts(within(russian, text), text) == [("блазариковов", "блазариков")]


def test_fix_takes_a_term_for_one_edit_but_not_for_two(english):
    prose = f"{JARGON} Call the tracemorbler here. " * 30
    near, far = "Call the tracemorblar here.", "Call the trcemrbler here."
    corrector = within(english, f"{prose} {near} {far}")
    assert corrector.fix(near) == "Call the tracemorbler here."
    assert (firsts(corrector, far), corrector.fix(far)) == ([("trcemrbler", "tracemorbler")], far)


def test_fix_takes_a_new_ending_for_a_slip_only_between_the_usual_neighbours(english):
    prose = f"{JARGON} They are equivalent to ours. " * 30
    for text, is_fixed in (("Both are equivalentl to it.", True), ("Find an equivalentl here.", False)):
        assert (within(english, prose + text).fix(text) != text) == is_fixed


def test_a_word_too_obscure_to_offer_is_offered_where_the_project_uses_it(english):
    prose, slip = "Return a namedtuple. " * 9 + "Two namedtuples differ.", "Return a namedturle."
    assert "namedtuple" not in [each.text for finding in english.check(slip) for each in finding.suggestions]
    assert firsts(within(english, f"{prose} {slip}"), f"{prose} {slip}") == [("namedturle", "namedtuple")]


def test_a_freak_edit_that_recurs_is_not_set_down_as_a_typo(english):
    prose = "Start the server. " * 100 + "Follow serxer. Start the sevrer. " * 6
    pack = english.library.knowledge(english.settings, "en").pack
    assert Project(Census.of(prose, prose)).usage(pack).terms.typos == {"sevrer"}


@pytest.mark.parametrize(
    ("rules", "word", "base"),
    [("likely_derivations", "readd", "add"), ("derivations", "or'ed", "or"), ("joining_forms", "-ons", "on")],
)
def test_english_coins_words_by_rule(rules, word, base):
    assert base in bases(word, getattr(built_in("en"), rules))


def test_a_word_list_with_no_counts_still_flags_a_typo_repeated_beside_its_word(tmp_path):
    (tmp_path / "words.txt").write_text("la\nhundo\nkuras\ndormas\nbojas\n")
    run_in(tmp_path, "pack", "build", "eo", "--words", tmp_path / "words.txt")
    with Corrector.open("eo", Settings(home=tmp_path)) as corrector:
        text = "La hundo kuras. La hunod dormas. La hunod bojas. La hunod kuras."
        assert firsts(corrector, text) == [("hunod", "hundo")] * 3
