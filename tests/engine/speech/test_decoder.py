"""Decoding against the real English pack, with a model that expects phones to be heard as said."""

import numpy as np
import pytest

from ringspell.graph.stores import open_store
from ringspell.packs.pack import Pack
from ringspell.settings import Settings
from ringspell.speech.decoder import SpeechDecoder
from ringspell.speech.evaluation import Evaluation
from ringspell.speech.model import SpeechModel
from ringspell.speech.spoken_lexicon import SpokenLexicon
from ringspell.speech.training import Example, train
from ringspell_cypher.model import Link, Relation


@pytest.fixture
def decode(english_home, utterance):
    def texts(*heard, isolated=False, model=None, home=english_home, max_distance=2, **options):
        settings = Settings(home=home, max_distance=max_distance)
        with SpeechDecoder.open(model or SpeechModel.untrained("en"), settings, **options) as decoder:
            return [result.text for result in decoder.decode(utterance(*heard), 5, isolated=isolated)]

    return texts


def test_a_word_is_found_through_a_wrong_and_a_lost_phone(decode):
    assert decode("D EH L AH S K OW", isolated=True)[0] == "telescope"


def test_of_words_that_sound_alike_the_commoner_comes_first(decode):
    assert decode("W EY T", isolated=True)[:2] == ["wait", "weight"]


def test_later_hypotheses_outvote_the_first(decode):
    assert decode("B AE K", isolated=True)[0] == "back"
    assert decode("B AE K", "P AE K", "P AE G", "P EH K", isolated=True)[0] == "pack"


def test_training_teaches_the_decoder_a_recognisers_habit(decode, en, utterance):
    lisped = {"sun": "TH AH N", "sit": "TH IH T", "bus": "B AH TH", "soup": "TH UW P"}
    model = train([Example.of(utterance(phones, text=word), en) for word, phones in lisped.items()] * 20, en)
    assert decode("TH IH M B AH L", isolated=True)[0] == "thimble"
    assert decode("TH IH M B AH L", isolated=True, model=model)[0] == "symbol"


def test_no_word_fits_far_too_many_phones(decode):
    assert decode("K AE T " * 100, isolated=True) == []


def test_the_penalty_trades_short_words_for_long_ones(decode):
    assert decode("K AA R P EH T", interpret=False, word_penalty=8)[0] == "carpet"
    assert len(decode("K AA R P EH T", interpret=False, word_penalty=-8)[0].split()) > 1


def test_the_language_model_chooses_among_homophones(decode):
    heard = "AY HH AE V T UW D AO T ER Z"
    assert decode(heard, interpret=False)[0] == "i have to daughters"
    assert decode(heard)[0] == "i have two daughters"


def test_the_rings_choose_a_word_that_the_users_ontology_links(decode, home):
    heard = "G R AE N AH T F L AW ER"
    assert decode(heard, home=home)[0] == "granite flower"
    store = open_store(Settings(home=home))
    store.load("en", "quarry", [Link("granite", Relation.RELATED, "flour")])
    store.close()
    assert decode(heard, home=home)[0] == "granite flour"
    assert decode(heard, home=home, max_distance=0)[0] == "granite flower"


def test_a_damaged_tree_is_built_again(home):
    pack = Pack.open(home, "en")
    arcs = np.array(SpokenLexicon.provide(pack, home).tree.sounds.arcs)
    next(home.glob("speech/en/*/spoken.tree.sounds.arcs.npy")).write_bytes(b"cut short")
    assert (SpokenLexicon.provide(pack, home).tree.sounds.arcs == arcs).all()


def test_errors_are_counted_at_1_and_at_n():
    counts = Evaluation()
    counts.add_phones("ABCDEFGHIJ", "ZZABCXEFGIJ")
    counts.add_words(["the", "cat", "sat", "down"], ["a cat sat", "the cat sat town", "cats"])
    assert counts.rates() == {
        "phone_correctness": 0.8,
        "phone_error": 0.4,
        "word_error_at_1": 0.5,
        "word_error_at_n": 0.25,
    }
