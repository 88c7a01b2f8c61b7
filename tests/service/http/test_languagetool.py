"""Offsets, contexts and the rules' precedence here are what LanguageTool 6.8 answers to the same requests."""

import json
from urllib.parse import parse_qs

import language_tool_python
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ringspell_service.http.languagetool.parameters import Parameters
from tests.serving import SENTENCE, serving

SPELLER = "MORFOLOGIK_RULE_EN_US"


def check(server, **form):
    return server.post("/v2/check", data={"language": "en-US"} | form)


def spans(answer):
    return [(match["offset"], match["length"]) for match in answer.json()["matches"]]


def test_the_real_client_checks_and_corrects(server):
    with language_tool_python.LanguageTool("en-US", remote_server=str(server.base_url)) as tool:
        (match,) = tool.check(f"😀 {SENTENCE}")
        assert (match.rule_id, match.offset, match.replacements[0]) == (SPELLER, 26, "medicine")
        assert tool.correct(f"😀 {SENTENCE}") == "😀 The doctor prescribed a medicine."
        tool.disable_spellchecking()
        assert tool.check(SENTENCE) == []


def test_a_match_counts_utf16_units_and_quotes_its_context(server):
    sentence = "The doctor prescribed a medcine for the man who was very ill that day and went home."
    text = f"😀 First line is here and it is rather long, is it not.\n{sentence} Bye."
    (match,) = check(server, text=text, enabledOnly="true", enabledRules=SPELLER).json()["matches"]
    assert (match["offset"], match["length"], match["sentence"]) == (80, 7, sentence)
    assert match["context"] == {
        "text": "...ong, is it not. The doctor prescribed a medcine "
        "for the man who was very ill that day a...",
        "offset": 43,
        "length": 7,
    }
    assert (match["rule"]["issueType"], match["rule"]["category"]["id"]) == ("misspelling", "TYPOS")


def test_offsets_count_the_markup_and_only_text_is_checked(server):
    annotation = [
        *({"text": "A "}, {"markup": "<b>"}, {"text": "medc"}, {"markup": "</b>"}, {"text": "ine"}),
        {"markup": "<p>", "interpretAs": "\n\n"},
        *(
            {"text": "cafff"},
            {"markup": "&eacute;", "interpretAs": "é"},
            {"markup": "<teh>"},
            {"text": " ok "},
        ),
    ]
    assert spans(check(server, data=json.dumps({"annotation": annotation}))) == [(5, 11), (19, 13)]


def test_what_markup_stands_for_is_not_flagged(server):
    data = json.dumps({"annotation": [{"text": "Take a "}, {"markup": "<x/>", "interpretAs": "medcine"}]})
    assert spans(check(server, data=data)) == []


def test_half_an_emoji_counts_as_one_unit(server):
    assert spans(check(server, data='{"text": "\\ud83d a medcine"}')) == [(4, 7)]


def test_get_takes_a_query_and_ignores_unknown_parameters(server):
    query = {"language": "en-US", "text": SENTENCE, "level": "picky", "useragent": "x"}
    assert spans(server.get("/v2/check", params=query)) == [(24, 7)]


@pytest.mark.parametrize(
    ("form", "found"),
    [
        ({"disabledRules": f"OTHER,{SPELLER}"}, False),
        ({"disabledRules": "OTHER"}, True),
        ({"disabledCategories": "TYPOS"}, False),
        ({"disabledCategories": "TYPOS", "enabledRules": SPELLER}, True),
        ({"enabledRules": "OTHER"}, True),
        ({"enabledRules": "OTHER", "enabledOnly": "true"}, False),
        ({"enabledCategories": "TYPOS", "enabledOnly": "true"}, True),
        ({"mode": "textLevelOnly"}, False),
    ],
)
def test_rules_are_switched(server, form, found):
    assert bool(spans(check(server, text=SENTENCE, **form))) == found


@pytest.mark.parametrize(
    ("form", "code", "flagged"),
    [
        ({"language": "en-GB"}, "en-GB", [(4, 5)]),
        ({"language": "en-us"}, "en-US", [(17, 6)]),
        ({"language": "auto"}, "en-US", []),
        ({"language": "auto", "preferredVariants": "de-DE,en-GB"}, "en-GB", [(4, 5)]),
    ],
)
def test_the_variant_chooses_the_spelling_and_the_rule(server, form, code, flagged):
    answer = check(server, text="The color is the colour of the sea.", **form)
    assert (answer.json()["language"]["code"], spans(answer)) == (code, flagged)
    assert all(match["rule"]["id"] == f"MORFOLOGIK_RULE_EN_{code[3:]}" for match in answer.json()["matches"])


@pytest.mark.parametrize(
    "form",
    [
        {},
        {"text": "a", "language": ""},
        {"text": "a", "language": "xx"},
        {"text": "a", "data": "{}"},
        {"text": "a", "enabledOnly": "true"},
        {"data": "x"},
        {"data": "{}"},
        {"data": "[" * 100_000},
        {"data": '{"annotation": [{"text": "a", "markup": "b"}]}'},
        {"data": '{"annotation": [{"text": 1}, null]}'},
    ],
)
def test_an_error_is_plain_text_with_status_400(server, form):
    answer = check(server, **form)
    assert (answer.status_code, answer.text[:7]) == (400, "Error: ")


GERMAN = (
    "Der Arzt verschrieb gestern ein neues Medikament, weil die Schmerzen einfach nicht aufhören wollten."
)


def detected(answer):
    found = answer.json()["language"]["detectedLanguage"]
    return found["code"], found["confidence"]


def test_a_language_with_no_pack_is_not_passed_off_as_english(server):
    answer = check(server, language="auto", text=GERMAN)
    assert (answer.json()["language"]["code"], detected(answer), spans(answer)) == ("zz", ("zz", 0), [])
    answer = check(server, text=GERMAN)
    assert (answer.json()["language"]["code"], detected(answer)) == ("en-US", ("zz", 0))
    assert spans(answer)
    assert detected(check(server, language="auto", text="12")) == ("en-US", 0)


def test_auto_detects_whichever_language_the_server_has(built_home):
    built_home("en")
    with serving(built_home("uk"), "--lang", "en-GB") as server:
        answer = check(server, language="auto", text="Лікар призначив нові лікии, і це було добре.")
        assert (detected(answer)[0], spans(answer)) == ("uk-UA", [(21, 5)])
        answer = check(server, language="auto", text="The color is the colour of the sea.")
        assert (detected(answer)[0], spans(answer)) == ("en-GB", [(4, 5)])
        assert 0.5 < detected(answer)[1] < 1


def test_too_much_text_is_413(server):
    answer = check(server, text="a" * (int(server.get("/v2/maxtextlength").text) + 1))
    assert (answer.status_code, answer.text[:7]) == (413, "Error: ")


def test_languages(server):
    assert {"name": "Ukrainian", "code": "uk", "longCode": "uk-UA"} in server.get("/v2/languages").json()


@settings(derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(["%", "%D1", "%97", "%5C", "\\", "x", "n", "4", "+", "ї", "="])).map("".join))
def test_a_form_is_read_as_the_standard_library_reads_it(value):
    expected = parse_qs(f"text={value}", keep_blank_values=True)["text"][0]
    assert Parameters.read(f"text={value}".encode()).text == expected
