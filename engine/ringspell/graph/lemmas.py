"""Find the lexeme that a user means by a word."""

from ringspell.lexicon.vocabulary import Vocabulary
from ringspell.text.folding import fold_term
from ringspell_cypher.model import lexeme_id
from ringspell_cypher.store import Store


def lemma_in_graph(word: str, vocabulary: Vocabulary, store: Store, lang: str) -> str | None:
    """Return the word if the graph has it, or else a lemma there that it is a form of."""
    folded = fold_term(word)
    ids = [lexeme_id(lang, folded), *vocabulary.lexemes(vocabulary.look_up([folded]))[1].tolist()]
    names = store.lemmas(lang, set(ids))
    return next((names[each] for each in ids if each in names), None)
