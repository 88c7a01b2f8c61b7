import math

import pytest

from ringspell.errors import PackError
from ringspell_loaders.sources.sphinx import read_language_model, read_pronunciations

# Each n-gram's probability and backoff, as logarithms to base 10.
GRAMS = {
    "</s>": (-1.0, 0.0),
    "<s>": (-9.0, -0.1),
    "oak": (-0.7, -0.2),
    "old": (-0.6, -0.3),
    "the": (-0.5, -0.4),
    "<s> the": (-0.15, -0.55),
    "old oak": (-0.25, 0.0),
    "the oak": (-0.35, 0.0),
    "the old": (-0.45, -0.65),
    "<s> the oak": (-0.12, 0.0),
    "<s> the old": (-0.22, 0.0),
    "the old oak": (-0.32, 0.0),
}


@pytest.fixture
def trie(tmp_path):
    """The model above, in the binary form that PocketSphinx itself writes."""
    pocketsphinx = pytest.importorskip("pocketsphinx")
    lines = ["\\data\\", "ngram 1=5", "ngram 2=4", "ngram 3=3"]
    for order in (1, 2, 3):
        lines += ["", f"\\{order}-grams:"]
        for gram, (log_prob, backoff) in GRAMS.items():
            if len(gram.split()) == order:
                lines.append(f"{log_prob} {gram} {backoff if order < 3 else ''}")
    (tmp_path / "tiny.arpa").write_text("\n".join([*lines, "", "\\end\\", ""]))
    model = pocketsphinx.NGramModel.readfile(str(tmp_path / "tiny.arpa"))
    model.write(str(tmp_path / "tiny.bin"), model.str_to_type("bin"))
    return (tmp_path / "tiny.bin").read_bytes()


def test_every_gram_comes_back_in_reading_order_with_natural_logs(make_archive, trie):
    model = read_language_model(make_archive({"model/en-us/en-us.lm.bin": trie}))
    found = {
        " ".join(model.words[token] for token in tokens): (log_prob / math.log(10), backoff / math.log(10))
        for grams in model.orders
        for tokens, log_prob, backoff in zip(grams.tokens, grams.log_prob, grams.backoff, strict=True)
    }
    assert found == {gram: pytest.approx(weights, abs=1e-3) for gram, weights in GRAMS.items()}


def test_a_model_cut_short_is_reported(make_archive, trie):
    with pytest.raises(PackError, match="damaged"):
        read_language_model(make_archive({"model/en-us/en-us.lm.bin": trie[:-40]}))


def test_variant_pronunciations_gather_under_their_word(make_archive):
    archive = make_archive({"model/cmudict-en-us.dict": "lead L EH D\nlead(2) L IY D\n"})
    assert read_pronunciations(archive) == {"lead": [("L", "EH", "D"), ("L", "IY", "D")]}
