"""Turn a language's material into the arrays of a pack and the links of its graph."""

from collections.abc import Iterable
from pathlib import Path

import numpy as np

from ringspell.packs.indexing import build_lexicon
from ringspell.packs.lexicon import Lexicon, Mark
from ringspell.packs.pack import ASSOCIATIONS, SENSES, SLURS, THESAURUS, Arrays
from ringspell.text.progress import announce, track
from ringspell_cypher.model import Entry, Record
from ringspell_loaders.packs import frequencies
from ringspell_loaders.packs.associations import learn_associations
from ringspell_loaders.packs.confusions import find_confusions
from ringspell_loaders.packs.error_rules import learn_error_model
from ringspell_loaders.packs.material import Material, Misspelling
from ringspell_loaders.packs.ngrams import learn_language_model
from ringspell_loaders.packs.texts import TokenFile


def assemble(
    lang: str, material: Material, corpus: Iterable[str], errors: list[Misspelling], scratch: Path
) -> tuple[Arrays, dict[str, list[Record]]]:
    """Return the arrays, and the records of each source for the graph."""
    forms = material.forms
    announce(f"  indexing {len(forms.forms):,} forms")
    shares = frequencies.listed_shares(forms, material.frequencies)
    lexicon, lemmas = build_lexicon(
        lang, material.language, forms, frequencies.log_frequencies(forms, shares)
    )

    announce("  learning which words go together")
    streams = TokenFile(scratch / "tokens", lexicon)
    streams.add(["\n\n".join(material.texts)])
    counts, unlisted = streams.add(track(corpus, "corpus"))
    shares = frequencies.with_corpus(shares, counts)
    lexicon = _with_function_words(lexicon, frequencies.function_words(shares))
    lexicon = lexicon._replace(log_frequency=frequencies.log_frequencies(forms, shares).astype(np.float32))
    language_model = learn_language_model(lexicon, streams, material.ngrams)
    context_counts, associations = learn_associations(lexicon, lemmas, streams, material.least_meetings)

    announce("  learning how people misspell")
    # A word that a corpus has once may well be a typo.
    total = counts.sum() + frequencies.LIST_WEIGHT
    uses = {word: count / total for word, count in unlisted.items() if count > 1}
    arrays = Arrays(
        lexicon,
        learn_error_model(material.language, material.misspellings, errors),
        language_model,
        context_counts,
        frequencies.unlisted_words(lexicon, material.frequencies | uses),
        find_confusions(lexicon, material),
    )
    sources: dict[str, list[Record]] = {
        THESAURUS: [*material.thesaurus],
        SENSES: [*material.senses],
        ASSOCIATIONS: [*associations],
        SLURS: [Entry(lemma, lemma) for lemma in material.slurs],
    }
    return arrays, {name: records for name, records in sources.items() if records}


def _with_function_words(lexicon: Lexicon, function: np.ndarray) -> Lexicon:
    """Mark them, and give each a tag of its own: which preposition it is decides the case after it."""
    tags = lexicon.tags.astype(np.int64)
    if tags.any():
        tags[function] = tags.max() + 1 + np.arange(function.sum())
    marks = lexicon.marks | (function * Mark.FUNCTION).astype(np.uint8)
    return lexicon._replace(marks=marks, tags=tags.astype(np.min_scalar_type(int(tags.max()))))
