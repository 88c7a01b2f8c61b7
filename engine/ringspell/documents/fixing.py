"""Put suggestions into a document, and change nothing else."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache

from ringspell.documents.anchors import Links
from ringspell.documents.prose import Prose, extract
from ringspell.documents.prose.mapping import Guard
from ringspell.documents.prose.patching import Rewrite, UnsafeFixError, patched, rewrite
from ringspell.findings import Finding

MAX_ROUNDS = 8
MAX_TRIAL_PARSES = 32

_ADDRESS_AFTER = re.compile(r"[^\s\]<]{0,80}(?:\]\(|\s+<)\w+://([^\s)>]{1,500})")


@dataclass(frozen=True, slots=True)
class Fixed:
    """A text after fixing. Each finding's position is in the text as it was when it was found."""

    text: str
    applied: tuple[Finding, ...]
    left: tuple[Finding, ...]
    obstacles: Mapping[Finding, str] = field(default_factory=dict)
    """Why a finding was left although a replacement was chosen for it."""

    def among(self, findings: Iterable[Finding]) -> "Fixed":
        """Count as left all of these findings that were not applied."""
        applied = set(self.applied)
        left = tuple(finding for finding in findings if finding not in applied)
        return Fixed(self.text, self.applied, left, self.obstacles)


def fix_text(
    text: str,
    markup: str,
    check: Callable[[str], list[Finding]],
    confidence: float,
    encoding: str = "utf-8",
    *,
    strings: bool = False,
    project_links: Callable[[], Links] = Links,
) -> Fixed:
    """Check and fix until nothing changes, so that fixing twice is the same as fixing once.

    A mended word is better context for its neighbour, whose suggestion may only then become sure enough.
    The findings left have their positions in the fixed text.

    A program's strings are fixed only with `strings`. `project_links` is called if a fix falls in a heading.
    """
    rounds: dict[str, Fixed] = {}
    while text not in rounds and len(rounds) < MAX_ROUNDS:
        findings = check(text)
        fixed = Fixed(text, (), ())
        if choices := _sure(findings, confidence):
            prose = extract(text, markup)
            fixed = replace_words(
                text, prose, choices, encoding, strings=strings, project_links=project_links
            )
        rounds[text], text = fixed.among(findings), fixed.text
    # Suggestions can undo each other. If this run stops at the least text of the cycle, so will the next.
    texts = list(rounds)
    final = min(texts[texts.index(text) :]) if text in rounds else texts[-1]
    applied = tuple(finding for before in texts[: texts.index(final)] for finding in rounds[before].applied)
    last = rounds[final]
    unsettled = dict.fromkeys(last.applied, "the suggestions here don't settle")
    left = sorted(last.applied + last.left, key=lambda finding: finding.start)
    return Fixed(final, applied, tuple(left), {**last.obstacles, **unsettled})


def replace_words(
    text: str,
    prose: Prose,
    choices: Mapping[Finding, str],
    encoding: str = "utf-8",
    *,
    strings: bool = False,
    project_links: Callable[[], Links] = Links,
) -> Fixed:
    """Put in the chosen words, but for those that the markup or the encoding can't take."""
    decomposed = not unicodedata.is_normalized("NFC", text) and unicodedata.is_normalized("NFD", text)
    rewrites: dict[Finding, Rewrite] = {}
    obstacles = untouchable(text, prose, choices, strings=strings, project_links=project_links)
    grown: Counter[Guard] = Counter()
    done = 0
    for finding in sorted(
        choices.keys() - obstacles.keys(), key=lambda finding: (finding.start, finding.end)
    ):
        try:
            if finding.start < done:
                raise UnsafeFixError("it overlaps another fix")
            word = _as_saved(choices[finding], finding.word, encoding, decomposed=decomposed)
            change = rewrite(prose, finding.start, finding.end, word)
            _take_room(prose.guards_of(*prose.within(finding.start, finding.end)), change, grown)
        except UnsafeFixError as error:
            obstacles[finding] = str(error)
        else:
            rewrites[finding], done = change, finding.end
    for finding in _disruptive(text, prose, rewrites):
        obstacles[finding] = "it would change the markup around it"
        del rewrites[finding]
    text = patched(text, (patch for change in rewrites.values() for patch in change.in_document))
    return Fixed(text, tuple(rewrites), tuple(obstacles), obstacles)


def untouchable(
    text: str,
    prose: Prose,
    findings: Iterable[Finding],
    *,
    strings: bool = False,
    project_links: Callable[[], Links] = Links,
) -> dict[Finding, str]:
    """Say which findings something depends on, so that no word may replace them, and why."""
    own_links = cache(lambda: Links().add(text, "this file"))
    reasons = {}
    for finding in findings:
        if _names_its_address(text, finding):
            reasons[finding] = "the link's address spells it so, and it may be a name"
        for guard in prose.guards_of(*prose.within(finding.start, finding.end)):
            if guard.locked or (guard.is_string and not strings):
                reasons[finding] = guard.reason
            elif guard.heading and (
                place := own_links().to(guard.heading) or project_links().to(guard.heading)
            ):
                reasons[finding] = f"{guard.reason} from {place}; change both together"
    return reasons


def _names_its_address(text: str, finding: Finding) -> bool:
    """Whether the word is in a link such as "[jsmiht](https://example.org/jsmiht)"."""
    link = _ADDRESS_AFTER.match(text, finding.end)
    return link is not None and finding.word.lower() in re.split(r"[\W_]+", link[1].lower())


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


def _take_room(guards: Sequence[Guard], change: Rewrite, grown: Counter[Guard]) -> None:
    growth = sum(len(patch.text) - (patch.end - patch.start) for patch in change.in_document)
    for guard in guards:
        if guard.growth is not None and grown[guard] + growth not in guard.growth:
            raise UnsafeFixError(guard.reason)
    grown.update(dict.fromkeys(guards, growth))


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
