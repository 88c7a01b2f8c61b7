"""Splits a word into parts that may be joined, in the order in which Hunspell tries them.

The order matters: a forbidden last part ends the search, even if a later cut would succeed.
"""

from collections.abc import Iterator
from typing import NamedTuple

from ringspell.packs.compounds.index import PartIndex
from ringspell.packs.compounds.model import FIRST, IN_RULE, LAST, LAST_IN_RULE, MIDDLE, Part

MAX_CUTS = 10_000
"""A word that needs more is refused. Real compounds need under a hundred."""
MAX_PARTS = 100

Split = tuple[Part, ...]
RuleStates = frozenset[tuple[int, int]]
"""Each rule that still matches, with how many of its flags are used up."""


class _Cut(NamedTuple):
    head: str
    rest: str
    flags: tuple[str, str] | None = None
    """Set if a pattern's replacement stood at the joint: the flags that it asks of the two parts."""


class Splitter:
    """The search for one word."""

    def __init__(self, index: PartIndex, *, capitalised: bool) -> None:
        self._index = index
        self._grammar = index.grammar
        self._capitalised = capitalised
        self._cuts_left = MAX_CUTS
        self._failed: set[tuple[str, int | RuleStates]] = set()

    def split(self, word: str) -> Split:
        """Return the parts, or none: "Haustürschlüssel" gives Haus, tür, schlüssel."""
        if parts := self._by_flags(word, 0):
            return parts
        rules = self._grammar.rules
        return self._by_rules(word, self._with_optional({(r, 0) for r in range(len(rules))})) if rules else ()

    def _by_flags(self, word: str, before: int) -> Split:
        # Without a limit on words, it only matters whether any came before.
        attempt = (word, before if self._grammar.max_words else min(before, 1))
        if attempt in self._failed or before >= MAX_PARTS:
            return ()
        for cut in self._cuts(word):
            head = self._reading(cut.head, MIDDLE if before else FIRST, cut.flags[0] if cut.flags else "")
            if head and head.forbidden and not head.bare:
                break
            if head and not head.forbidden and (cut.flags or self._may_meet(cut)):
                parts = self._continue(word, cut, head, before + head.words)
                if parts is None:
                    break
                if parts:
                    return parts
        self._failed.add(attempt)
        return ()

    def _continue(self, word: str, cut: _Cut, head: Part, count: int) -> Split | None:
        """Split what follows the head. None means that the word is no compound, however it is cut."""
        for rest in self._rests(cut):
            for last in self._endings(rest, LAST, cut.flags[1] if cut.flags else ""):
                if last.forbidden:
                    return None
                if self._may_end(head, last, count) and self._may_join(cut, head, last):
                    return None if self._is_mistake(word) else (head, last)
            tail = self._by_flags(rest, count)
            if not tail or not self._may_join(cut, head, tail[0]):
                continue
            if self._is_mistake(word):
                return None
            if rest.startswith(tail[0].stem):
                opening = word[: len(word) - len(rest)] + tail[0].stem
                if self._is_mistake(opening):
                    continue
                if (self._index.forbidden_stem(word) or "").startswith(opening):
                    return None
            return head, *tail
        return ()

    def _cuts(self, word: str) -> Iterator[_Cut]:
        grammar = self._grammar
        for at in range(grammar.min_letters, min(len(word) - grammar.min_letters, grammar.longest_part) + 1):
            self._cuts_left -= 1
            if self._cuts_left < 0:
                return
            yield _Cut(word[:at], word[at:])
            for end, left, start, right, replacement in grammar.patterns:
                if replacement and word.startswith(replacement, at):
                    yield _Cut(word[:at] + end, start + word[at + len(replacement) :], (left, right))

    def _rests(self, cut: _Cut) -> Iterator[str]:
        yield cut.rest
        # Swedish writes glass + skål as "glasskål".
        if (
            "SIMPLIFIEDTRIPLE" in self._grammar.switches
            and len(cut.head) > 2
            and cut.head[-1] == cut.head[-2]
        ):
            yield cut.head[-1] + cut.rest

    def _reading(self, text: str, place: int, flag: str) -> Part | None:
        for part in self._index.parts(text):
            if part.places & place and flag in part.flags:
                return part
        return None

    def _endings(self, text: str, place: int, flag: str = "") -> list[Part]:
        """Return the first bare reading and the first affixed one."""
        found: dict[bool, Part] = {}
        for part in self._index.parts(text):
            if part.places & place and flag in part.flags:
                found.setdefault(part.bare, part)
        return [part for part in found.values() if self._capitalised or not part.needs_capital]

    def _may_meet(self, cut: _Cut) -> bool:
        """Check the letters on the two sides of a joint."""
        switches, left, right = self._grammar.switches, cut.head[-1], cut.rest[0]
        if "CHECKCOMPOUNDTRIPLE" in switches and left == right and left in (cut.head[-2:-1], cut.rest[1:2]):
            return False
        capital = left.isupper() or right.isupper()
        return not ("CHECKCOMPOUNDCASE" in switches and capital and "-" not in (left, right))

    def _may_join(self, cut: _Cut, head: Part, following: Part) -> bool:
        if cut.flags:
            return cut.flags[1] in following.flags
        return not any(
            cut.rest.startswith(start)
            and cut.head.endswith(head.stem if end == "0" else end)
            and left in head.flags
            and right in following.flags
            for end, left, start, right, _ in self._grammar.patterns
        )

    def _may_end(self, head: Part, last: Part, count: int) -> bool:
        limit = self._grammar.max_words
        repeated = "CHECKCOMPOUNDDUP" in self._grammar.switches and head.entry == last.entry
        return not repeated and (limit is None or count + last.words <= limit)

    def _is_mistake(self, word: str) -> bool:
        """Tell whether the word is more likely two words run together, or a misspelt simple word."""
        return self._index.is_word_pair(word) or any(
            self._index.is_word(word[:at] + right + word[at + len(wrong) :])
            for wrong, right in self._grammar.replacements
            if wrong in word
            for at in range(len(word))
            if word.startswith(wrong, at)
        )

    def _by_rules(self, word: str, states: RuleStates) -> Split:
        if (word, states) in self._failed:
            return ()
        for cut in self._cuts(word):
            for head in () if cut.flags else self._index.parts(cut.head):
                if head.places & IN_RULE and not head.forbidden and (after := self._step(states, head)):
                    tail = self._end_rule(cut.rest, after) or self._by_rules(cut.rest, after)
                    if tail:
                        return head, *tail
        self._failed.add((word, states))
        return ()

    def _end_rule(self, text: str, states: RuleStates) -> Split:
        for last in self._index.parts(text):
            usable = last.places & LAST_IN_RULE and (self._capitalised or not last.needs_capital)
            if usable and any(used == len(self._grammar.rules[r]) for r, used in self._step(states, last)):
                return () if last.forbidden else (last,)
        return ()

    def _step(self, states: RuleStates, part: Part) -> RuleStates:
        rules = self._grammar.rules
        return self._with_optional(
            {
                (rule, used if rules[rule][used][1] == "*" else used + 1)
                for rule, used in states
                if used < len(rules[rule]) and rules[rule][used][0] in part.flags
            }
        )

    def _with_optional(self, states: set[tuple[int, int]]) -> RuleStates:
        """Add the states that lie past flags marked "*" or "?"."""
        for rule, used in list(states):
            flags = self._grammar.rules[rule]
            while used < len(flags) and flags[used][1]:
                used += 1
                states.add((rule, used))
        return frozenset(states)
