"""Weigh a match as a term of the query, and decide how to write it out."""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import accumulate

from ringspell.arrays.spellings import Spellings
from ringspell.knowledge.knowledge import Knowledge
from ringspell.knowledge.name_rings import NamedSource, NameRing
from ringspell.knowledge.names import are_ordinary, parts_of
from ringspell.packs.lexicon import Lexicon
from ringspell.packs.pack import Pack
from ringspell.ranking.queries import weights
from ringspell.ranking.queries.matches import Match
from ringspell.ranking.queries.pieces import Name, Piece
from ringspell.ranking.queries.query import Query, Word
from ringspell.text.folding import fold
from ringspell.text.names import NAME_WORD, bare_words
from ringspell_cypher.model import lexeme_id

_LABEL = re.compile(r"\d+|[+#]+")


def as_terms(
    match: Match,
    query: Query,
    source: NamedSource,
    ring: NameRing,
    anchor: Piece | None,
    knowledge: Knowledge,
) -> Iterator[Piece]:
    """Read a span as a name of `ring`, which is ring 1 of `anchor` or else the whole source."""
    names, lexicon, span = source.names, knowledge.pack.lexicon, match.span
    number, typed = match.number, query.words_of(span)
    weight, degree = ring.weights.item(number), names.degrees.item(number)
    name = Name(source, names.ids.item(number), names.spellings.at(number), weight, degree)
    spelling = _part_of(name.spelling, match.key) if match.partial else name.spelling
    written, meant = [word.bare for word in typed], bare_words(spelling)
    parts = {
        "popularity": math.log(weight),
        "ring": -math.log(ring.weight),
        "part": weights.PART * match.partial,
    }
    if not match.partial:
        parts["words"] = weights.FURTHER_WORD * (min(len(written), len(meant)) - 1)
    distance = 1 if anchor else None
    if match.edits:
        if _is_inflected(typed, spelling, knowledge.pack):
            yield Piece(span, None, parts | {"inflected": weights.INFLECTED}, name, True, anchor, distance)
            return
        if _is_other_model(written, meant):
            return
        parts["error_model"], parts["edits"] = -weights.ERROR_MODEL * match.cost, weights.EDIT * match.edits
        if len(typed) > 1 and any(typed[end].function and written[end] != meant[end] for end in (0, -1)):
            parts["swallowed"] = weights.SWALLOWED
    if respaced := _respacings(written, meant, match.edits):
        parts["spacing"] = weights.SPACING * respaced
    if _has_other_accents(typed, spelling):
        parts["accents"] = weights.ACCENTS
    if match.edits and anchor and all(word.ordinary for word in typed):
        parts["listed"] = weights.ORDINARY_IN_RING
    elif not anchor and all(word.listed if match.edits else word.function for word in typed):
        # With no context, "lamb" is more likely right than a slip for "Lamp", however small the catalogue.
        # Nor is "was" the gene WAS.
        lead = sum(parts.values()) - typed[0].log_frequency if len(typed) == 1 else 0
        parts["listed"] = weights.ORDINARY - max(lead, 0)
    exact = not match.edits
    if not match.partial:
        yield Piece(span, name.spelling, parts, name, exact, anchor, distance, match.key)
        return

    # "alzeheimer" is best written out as the whole name. A right word stays, and so does an ordinary one.
    ordinary = _is_ordinary(spelling, lexicon)
    if ordinary and query.text[slice(*query.bounds(span))].islower():
        spelling = spelling.lower()
    texts = [name.spelling, spelling if match.edits or respaced else None]
    for rank, text in enumerate(reversed(texts) if exact or ordinary else texts, 1):
        key = "" if ordinary else match.key
        yield Piece(span, text, parts | {"part": rank * weights.PART}, name, exact, anchor, distance, key)


def _part_of(name: str, key: str) -> str:
    parts = (" ".join(words) for words in parts_of(name))
    return next((part for part in parts if "".join(bare_words(part)) == key), name)


def _respacings(typed: Sequence[str], meant: Sequence[str], edits: int) -> int:
    """Count the spaces added or dropped. Edits shift spaces, so only without any can one be seen to move."""
    if len(typed) != len(meant) or edits:
        return abs(len(typed) - len(meant))
    return int([*accumulate(map(len, typed))] != [*accumulate(map(len, meant))])


def _has_other_accents(typed: Sequence[Word], spelling: str) -> bool:
    marked = (word for word in typed if not word.folded.isascii())
    accented = {letter for word in marked for letter in word.folded if letter not in f"'{word.bare}"}
    return bool(accented) and not accented <= set(fold(spelling))


def _is_other_model(typed: Sequence[str], meant: Sequence[str]) -> bool:
    """Whether they differ in a number or a lone letter, which is never a slip: "iphone 13", "vitamin k"."""
    if _LABEL.findall("".join(typed)) != _LABEL.findall("".join(meant)):
        return True
    pairs = zip(typed, meant, strict=True) if len(typed) == len(meant) else ()
    return any(len(one) == len(other) == 1 and one != other for one, other in pairs)


def _is_ordinary(spelling: str, lexicon: Lexicon) -> bool:
    """Whether the pack lists every word, and none as a proper name."""
    return all(are_ordinary(lexicon.forms.indexes(Spellings.of(fold(spelling).split())), lexicon).tolist())


def _is_inflected(typed: Sequence[Word], spelling: str, pack: Pack) -> bool:
    """Whether the words that differ are forms of the name's: "desk lamps" for "Desk Lamp".

    A thesaurus has "Black holes" for "black hole". But "boyle height" is a slip for a proper name.
    """
    if not all(word.listed for word in typed) or len(meant := NAME_WORD.findall(spelling)) != len(typed):
        return False

    def lexemes(word: str) -> set[int]:
        forms = pack.lexicon.forms.indexes(Spellings.of([word]))
        return set(pack.lexicon.lexeme_ids[pack.lexicon.lexemes_of_form.take(forms[forms >= 0])[1]].tolist())

    def is_form(word: str, other: str) -> bool:
        if lexeme_id(pack.lang, other) in (own := lexemes(word)):
            return True
        return not own.isdisjoint(lexemes(other)) and _is_ordinary(" ".join(meant), pack.lexicon)

    pairs = zip(typed, meant, strict=True)
    return all([word.bare] == bare_words(other) or is_form(word.folded, fold(other)) for word, other in pairs)
