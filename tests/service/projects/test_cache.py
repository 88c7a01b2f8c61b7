import json

import pytest

from ringspell.documents.prose import extract
from ringspell.knowledge.census import Census
from ringspell_service.projects.cache import Studied

MARKDOWN = '# Café\r\n\r\nA *bold* `code` &amp; <span lang="uk">слово</span> 🎉 end.\r\n'
NOTEBOOK = json.dumps({"nbformat": 4, "cells": [{"cell_type": "markdown", "source": [MARKDOWN]}]})


@pytest.mark.parametrize(
    ("text", "markup"), [(MARKDOWN, "markdown"), (MARKDOWN, "text"), (NOTEBOOK, "notebook")]
)
def test_kept_prose_points_where_fresh_prose_does(text, markup):
    fresh = extract(text, markup)
    kept = Studied.of(Census(), prose=fresh).unpacked_prose()
    assert (kept.text, list(kept.languages)) == (fresh.text, list(fresh.languages))
    assert "bold" in kept.text
    for at in range(len(fresh.text)):
        assert kept.locate(at, at + 1) == fresh.locate(at, at + 1)
