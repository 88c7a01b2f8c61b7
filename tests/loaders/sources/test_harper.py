import json

import pytest

from ringspell.errors import PackError
from ringspell_loaders.sources.harper import read_harper

DICTIONARY = """\
# Start of original dictionary import
docstring/NS        # in a program
grey/J!_
gray/J<
colourize/V@
darn/x
gonna/†
blorp/N             # !! please check
ice cream/N
"""
PLURAL = {
    "kind": "suffix",
    "cross_product": True,
    "replacements": [{"remove": "", "add": "s", "condition": "."}],
}


def test_reviewed_standard_words_are_cut_out_of_the_library(make_archive):
    annotations = json.dumps({"affixes": {"S": PLURAL}}, indent="\t")
    library = b"\x7fELF\xff" + (DICTIONARY + annotations).encode() + b"\xfe\x00"
    words = {word.form: word for word in read_harper(make_archive({"harper/_harper.abi3.so": library}))}
    assert words.keys() == {"docstring", "docstrings", "grey", "gray", "darn"}
    assert words["docstrings"].stem == "docstring"
    assert (words["grey"].british, words["grey"].american, words["gray"].american) == (True, False, True)
    assert [form for form, word in words.items() if word.swearing] == ["darn"]


def test_a_library_without_the_dictionary_is_damaged(make_archive):
    with pytest.raises(PackError, match="it has no dictionary"):
        read_harper(make_archive({"harper/_harper.abi3.so": b"\x7fELF"}))
