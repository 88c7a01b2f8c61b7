"""Put suggestions into a document, and change nothing else."""

import unicodedata
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from ringspell.documents.prose import Prose, extract
from ringspell.documents.prose.mapping import Guard
from ringspell.documents.prose.patching import Rewrite, UnsafeFixError, patched, rewrite
from ringspell.findings import Finding

MAX_ROUNDS = 8
MAX_TRIAL_PARSES = 32


@dataclass(frozen=True, slots=True)
class Fixed:
    """A text after fixing. Each finding's position is in the text as it was when it was found."""

    text: str
    applied: tuple[Finding, ...]
    left: tuple[Finding, ...]
    obstacles: Mapping[Finding, str] = field(default_factory=dict)
    """Why a finding was left although a replacement was chosen for it."""


def fix_text(
    text: str, markup: str, check: Callable[[str], list[Finding]], confidence: float, encoding: str = "utf-8"
) -> Fixed:
    """Check and fix until nothing changes, so that fixing twice is the same as fixing once.

    A mended word is better context for its neighbour, whose suggestion may only then become sure enough.
    The findings left have their positions in the fixed text.
    """
    rounds: dict[str, Fixed] = {}
    while text not in rounds and len(rounds) < MAX_ROUNDS:
        findings = check(text)
        if not _sure(findings, confidence):
            rounds[text] = Fixed(text, (), tuple(findings))
        else:
            rounds[text] = apply_fixes(text, extract(text, markup), findings, confidence, encoding)
        text = rounds[text].text
    # Suggestions can undo each other. If this run stops at the least text of the cycle, so will the next.
    texts = list(rounds)
    final = min(texts[texts.index(text) :]) if text in rounds else texts[-1]
    applied = tuple(finding for before in texts[: texts.index(final)] for finding in rounds[before].applied)
    last = rounds[final]
    unsettled = dict.fromkeys(last.applied, "the suggestions here don't settle")
    left = sorted(last.applied + last.left, key=lambda finding: finding.start)
    return Fixed(final, applied, tuple(left), {**last.obstacles, **unsettled})


def apply_fixes(
    text: str, prose: Prose, findings: Sequence[Finding], confidence: float, encoding: str = "utf-8"
) -> Fixed:
    """Apply each first suggestion that scores at least `confidence`, where that damages nothing."""
    fixed = replace_words(text, prose, _sure(findings, confidence), encoding)
    applied = set(fixed.applied)
    return replace(fixed, left=tuple(finding for finding in findings if finding not in applied))


def replace_words(text: str, prose: Prose, choices: Mapping[Finding, str], encoding: str = "utf-8") -> Fixed:
    """Put in the chosen words, but for those that the markup or the encoding can't take."""
    decomposed = not unicodedata.is_normalized("NFC", text) and unicodedata.is_normalized("NFD", text)
    rewrites: dict[Finding, Rewrite] = {}
    obstacles: dict[Finding, str] = {}
    grown: Counter[Guard] = Counter()
    done = 0
    for finding in sorted(choices, key=lambda finding: finding.start):
        try:
            if finding.start < done:
                raise UnsafeFixError("it overlaps another fix")
            word = _as_saved(choices[finding], finding.word, encoding, decomposed=decomposed)
            change = rewrite(prose, finding.start, finding.end, word)
            _take_room(prose, finding, change, grown)
        except UnsafeFixError as error:
            obstacles[finding] = str(error)
        else:
            rewrites[finding], done = change, finding.end
    for finding in _disruptive(text, prose, rewrites):
        obstacles[finding] = "it would change the markup around it"
        del rewrites[finding]
    text = patched(text, (patch for change in rewrites.values() for patch in change.in_document))
    return Fixed(text, tuple(rewrites), tuple(obstacles), obstacles)


def _sure(findings: Sequence[Finding], confidence: float) -> dict[Finding, str]:
    return {
        finding: finding.suggestions[0].text
        for finding in findings
        if finding.suggestions and finding.suggestions[0].score >= confidence
    }


def _as_saved(word: str, written: str, encoding: str, *, decomposed: bool) -> str:
    if decomposed or not unicodedata.is_normalized("NFC", written):
        word = unicodedata.normalize("NFD", word)
    try:
        word.encode(encoding)
    except UnicodeEncodeError:
        raise UnsafeFixError(f"{encoding} can't hold it") from None
    return word


def _take_room(prose: Prose, finding: Finding, change: Rewrite, grown: Counter[Guard]) -> None:
    guard = prose.guard(prose.within(finding.start, finding.end)[0])
    if guard and guard.growth is not None:
        growth = sum(len(patch.text) - (patch.end - patch.start) for patch in change.in_document)
        if grown[guard] + growth not in guard.growth:
            raise UnsafeFixError(guard.reason)
        grown[guard] += growth


def _disruptive(text: str, prose: Prose, rewrites: Mapping[Finding, Rewrite]) -> list[Finding]:
    """Parse the fixed document again, and halve the fixes until those that upset its markup are found.

    A space in "**read**this" would end the bold type, which shows as asterisks in the prose.
    """
    groups = [list(rewrites)] if rewrites and prose.markup != "text" else []
    disruptive = []
    for _ in range(MAX_TRIAL_PARSES):
        if not groups:
            break
        group = groups.pop()
        document = patched(text, (patch for finding in group for patch in rewrites[finding].in_document))
        expected = patched(prose.text, (patch for finding in group for patch in rewrites[finding].in_prose))
        if extract(document, prose.markup).text.split() == expected.split():
            continue
        if len(group) == 1:
            disruptive += group
        else:
            groups += [group[len(group) // 2 :], group[: len(group) // 2]]
    return disruptive + [finding for group in groups for finding in group]
