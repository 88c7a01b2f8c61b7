"""What is done for speed changes no finding."""

import math
import random

from ringspell.documents.prose import extract
from ringspell.ranking import context, rivals
from ringspell.text import tokens

SENTENCES = [
    "The doctor prescribed a medcine, and the color of the lisence faded.",
    "We met Zorblatt and Kowalsky in Chicgo before the unblinkingness began.",
    "It is bigger then the other one, and its raining on there house.",
    "The captain steered the bxat past Quexmoor, some thing that nobody expected.",
    "Her neighbour took the colour of the lisence for a joke.",
]


def test_a_text_has_the_same_findings_in_any_batch_and_on_any_thread(english, monkeypatch):
    monkeypatch.setattr(tokens, "PIECE", 300)
    chance = random.Random(0)
    texts = [" ".join(chance.choices(SENTENCES, k=chance.randrange(9))) for _ in range(12)]
    reviews = english.review_all([(text, extract(text)) for text in texts], threads=2)
    assert [review.findings for review in reviews] == [english.check(text) for text in texts]
    assert sum(len(review.findings) for review in reviews) > 30


def test_passing_over_hopeless_words_loses_no_report(english, monkeypatch):
    hasty = english.check_all(SENTENCES)
    monkeypatch.setattr(context, "RING_REACH", math.inf)
    monkeypatch.setattr(rivals, "LEAST_HOPE", -math.inf)
    assert english.check_all(SENTENCES) == hasty
    assert {"Chicgo", "then"} <= {finding.word for findings in hasty for finding in findings}
