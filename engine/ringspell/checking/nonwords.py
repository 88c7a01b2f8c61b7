"""Flag the words that the lexicon lacks, by whichever method the settings name."""

from importlib import import_module

import numpy as np

from ringspell.arrays.ragged import best_of_each
from ringspell.checking.flags import Choice, Flag
from ringspell.checking.passage import Passage
from ringspell.checking.suspects import Suspects, find_suspects
from ringspell.findings import Kind
from ringspell.graph.rings import UNPLACED
from ringspell.knowledge import Knowledge
from ringspell.methods.ranking import Method, Ranking
from ringspell.text.capitals import capitalised

_METHODS = {
    "context": ("context", "rank_by_context"),
    "rings": ("rings", "rank_by_rings"),
    "bayes": ("statistical", "rank_by_bayes"),
    "combined": ("statistical", "rank_combined"),
}


def flag_nonwords(passage: Passage, knowledge: Knowledge, *, explaining: bool) -> list[Flag]:
    suspects = find_suspects(passage, knowledge)
    if not len(suspects):
        return []
    module, name = _METHODS[knowledge.settings.method]
    method: Method = getattr(import_module(f"ringspell.methods.{module}"), name)
    flags = _flags(suspects, method(suspects, knowledge), knowledge, explaining)
    if not explaining:
        return list(flags.values())
    owners, near = passage.context_positions(suspects.positions, knowledge.settings.window)
    return [
        flag._replace(context=tuple(passage.folded_at(near[owners == each]))) for each, flag in flags.items()
    ]


def _flags(suspects: Suspects, ranking: Ranking, knowledge: Knowledge, explaining: bool) -> dict[int, Flag]:
    passage, owners = suspects.passage, ranking.owners
    joins = np.zeros(len(owners), np.int64) if ranking.joins is None else ranking.joins
    # A finding has one span, so its suggestions are those that replace what its best one does.
    leaders = best_of_each(owners, ranking.chances, 1)
    join_of = np.zeros(len(suspects), np.int64)
    join_of[owners[leaders]] = joins[leaders]
    offered = (ranking.flagged[owners] & (joins == join_of[owners])).nonzero()[0]
    # The answer of `rings` is a set of equals, and cutting it would change its precision.
    limit = len(offered) if knowledge.settings.method == "rings" else knowledge.settings.suggestions
    best = offered[best_of_each(owners[offered], ranking.chances[offered], limit)]

    choices: dict[int, list[Choice]] = {owner: [] for owner in ranking.flagged.nonzero()[0].tolist()}
    spellings = _spelled([ranking.texts[place] for place in best.tolist()], knowledge)
    columns = (column.tolist() for column in (best, owners[best], ranking.chances[best], ranking.rings[best]))
    for spelling, place, owner, chance, ring in zip(spellings, *columns, strict=True):
        parts = {name: float(part[place]) for name, part in ranking.parts.items()} if explaining else None
        choices[owner].append(Choice(spelling, chance, None if ring == UNPLACED else ring, parts))

    starts = passage.starts[suspects.positions + np.minimum(join_of, 0)].tolist()
    ends = passage.ends[suspects.positions + np.maximum(join_of, 0)].tolist()
    return {
        owner: Flag(starts[owner], ends[owner], _kind(offer, bool(join_of[owner])), offer)
        for owner, offer in choices.items()
    }


def _spelled(words: list[str], knowledge: Knowledge) -> list[str]:
    """Give words the dictionary's capitals. A compound isn't listed, so its rules are asked."""
    spellings = knowledge.vocabulary.spell(words)
    if compounds := knowledge.pack.compounds:
        for place in (~knowledge.vocabulary.look_up(words).listed).nonzero()[0].tolist():
            if " " not in words[place] and not compounds.accepts(words[place]):
                spellings[place] = capitalised(words[place])
    return spellings


def _kind(choices: list[Choice], joined: bool) -> Kind:
    if joined:
        return "merge"
    return "split" if choices and " " in choices[0].spelling else "nonword"
