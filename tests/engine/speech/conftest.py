import numpy as np
import pytest

from ringspell.speech.phonology import phonology_of
from ringspell.speech.utterances import Hypothesis, Utterance


@pytest.fixture(scope="session")
def en():
    return phonology_of("en")


@pytest.fixture(scope="session")
def uk():
    return phonology_of("uk")


@pytest.fixture(scope="session")
def utterance(en):
    """Make an English utterance of hypotheses written as "K AE T"."""

    def made(*heard, text=None):
        return Utterance("u", tuple(Hypothesis.bare(en.encode(each.split())) for each in heard), text)

    return made


@pytest.fixture
def chance():
    return np.random.default_rng(1)
