from contextlib import closing

import pytest

from ringspell.errors import InputError
from ringspell.graph.stores import open_store
from ringspell.knowledge.personal import ANY_LANGUAGE, add_words, list_words, remove_words
from ringspell.settings import Settings


@pytest.fixture
def store(tmp_path):
    with closing(open_store(Settings(home=tmp_path))) as store:
        yield store


def test_words_of_any_language_are_listed_and_removed_with_those_of_one(store):
    add_words(store, ANY_LANGUAGE, ["GraphQL"])
    assert add_words(store, "en", ["o’clocky", "zorb", "zorb"]) == ["o'clocky", "zorb"]
    assert list_words(store, "en") == ["GraphQL", "o'clocky", "zorb"]
    assert list_words(store, "uk") == ["GraphQL"]
    assert remove_words(store, "en", ["graphql", "zorb", "absent"]) == ["GraphQL", "zorb"]
    assert list_words(store, "en") == ["o'clocky"]


@pytest.mark.parametrize("bad", ["", "123", "a\nb", "a" * 101])
def test_one_bad_word_adds_none(store, bad):
    with pytest.raises(InputError):
        add_words(store, "en", ["zorb", bad])
    assert list_words(store, "en") == []
