"""What a whole file shows of its habits and vocabulary: the evidence for reading one doubtful line."""

import re
from collections import Counter
from functools import cached_property
from itertools import pairwise

from ringspell_loaders.thesaurus.hyphens import Hyphenation
from ringspell_loaders.thesaurus.lines import Line, sample

MAX_WRAPS = 6
"""The most further lines that are tried when looking a wrapped term up."""

FUNCTION_WORDS = frozenset(
    {"an", "and", "at", "by", "for", "from", "in", "of", "on", "or", "the", "to", "with"}
    | {"без", "в", "від", "для", "до", "з", "за", "зі", "із", "і", "й", "на", "по", "при", "та", "у"}
    | {"и", "из", "или", "к", "о", "об", "от", "с", "со"}
)
"""No term ends with one of these, and nobody looks a term up by one."""

GROUP_NUMBER = re.compile(r"\d+(?:\.\d+)*")
GROUP_LINE = re.compile(rf"({GROUP_NUMBER.pattern})\.? +(?=\S)")


def split_number(text: str) -> tuple[str, str]:
    """Part "СУДНА 0310" into its term and number. The number is empty where there is none."""
    if text[-1].isdecimal():
        term, _, number = text.rpartition(" ")
        if term and GROUP_NUMBER.fullmatch(number):
            return term.rstrip(), number
    return text, ""


def starts_small(text: str) -> bool:
    """Tell whether a text begins as the middle of a term would. "γ-ray" and "pH" begin terms."""
    return text[:1].islower() and not "α" <= text[0] <= "ω" and not text[1:2].isupper()


class Layout:
    """Terms are kept in lower case, since a heading is often in capitals where references to it are not."""

    def __init__(self, lines: list[Line]) -> None:
        self.lines = lines
        self.join = Hyphenation([line.text for line in lines]).join
        marked = [line for line in sample(lines) if line.role]
        indents: Counter[int] = Counter()
        for line in marked:
            # A lone letter or a "Use" may be the first word of a term, so it counts for little.
            indents[line.indent] += 8 if line.set_apart else 3 if line.mark[1:].isupper() else 1
        margin = 0 if not lines or lines[0].indent == 0 else min(line.indent for line in lines)
        self.mark_indent = indents.most_common(1)[0][0] if indents else margin + 4
        self.is_flat = self.mark_indent == margin
        """Marks stand at the margin, so a term there may be either a heading or one of a list."""
        self.inset = margin + max(1, (self.mark_indent - margin + 1) // 2)
        """The least indentation that is more than a scanner's wobble."""
        self.is_double_spaced = 2 * sum(line.after_blank for line in marked) > len(marked) > 2
        if self.is_double_spaced:
            for above, line in pairwise(lines):
                line.after_blank = line.after_blank and line.number - above.number > 2
        self.is_spaced = self._has_blanks_between_articles()
        marked = [line for line in marked if line.indent <= self.mark_indent + 1]
        self.capitalises = 5 * sum(line.term[:1].islower() for line in marked) <= len(marked)
        """Terms begin with a capital, so a line that doesn't is the rest of one."""
        self.shouts = 2 * sum(line.term.isupper() for line in marked) > len(marked)
        """References are in capitals too, so capitals don't show a heading."""

    def _has_blanks_between_articles(self) -> bool:
        lines = sample(self.lines)
        blanks = sum(line.after_blank for line in lines[1:])
        redirects = [above for above, line in pairwise(lines) if line.role == "use" and not above.role]
        if 2 * sum(not line.after_blank for line in redirects) > len(redirects) > 2:
            return False
        return 40 * blanks >= len(lines)

    def _may_head(self, line: Line, below: Line) -> bool:
        """Judge a line at the margin that has no blank line above it."""
        if line.role:
            return False
        if not self.is_flat:
            return True
        opens = below.role is not None or below.text[0] == "("
        return line.text[-1].isdecimal() or (opens and (line.after_page or not self.is_spaced))

    @cached_property
    def headings(self) -> set[str]:
        """The terms that seem to have an article."""
        lines, headings = self.lines, set()
        end = 0
        for index, line in enumerate(lines):
            if line.set_apart or (line.indent >= self.inset and not line.after_blank):
                continue
            below = lines[index + 1] if index + 1 < len(lines) else line
            if (index < end and self.is_spaced) or not (line.after_blank or self._may_head(line, below)):
                continue
            text = line.text
            if not (below.set_apart or below.after_blank or text[-1].isdecimal()):
                text, end = self._whole_heading(index)
            text = " ".join(text.lower().split())
            headings.add(text)
            if text[-1].isdecimal():
                headings.add(split_number(text)[0])
        return headings

    def _whole_heading(self, index: int) -> tuple[str, int]:
        text, end = self.lines[index].text, index + 1
        if not self.is_spaced and self.is_flat:
            return text, end
        for line in self.lines[end : end + MAX_WRAPS]:
            if line.after_blank or line.set_apart or text[-1].isdecimal():
                break
            if (line.role or line.text[0] == "(") and line.indent >= min(self.inset, self.mark_indent):
                break
            text, end = self.join(text, line.text), end + 1
        return text, end

    @cached_property
    def cited(self) -> set[str]:
        """The terms that seem to be named in an article, each also with the lines that might be its rest."""
        cited: set[str] = set()
        above: list[str] = []
        for line in self.lines:
            if line.after_blank or (line.indent < self.inset and not (line.role or self.is_flat)):
                above = []
            elif line.role and (line.set_apart or line.indent <= self.mark_indent):
                above = [line.term]
            elif above and (self.is_spaced or not self.is_flat):
                above = [*(self.join(start, line.text) for start in above[-2:]), line.text]
            else:
                above = []
            cited.update(map(str.lower, above))
        return cited

    @cached_property
    def group_numbers(self) -> set[str]:
        """The numbers that seem to begin a group's line. A term such as "21 cm lines" has marks below it."""
        numbers, last = set(), 0
        for index, line in enumerate(self.lines):
            if line.indent >= self.inset or not line.text[0].isdecimal():
                continue
            below = self.lines[min(index + 1, len(self.lines) - 1)]
            if below.role and below.indent >= self.mark_indent and not below.after_blank:
                continue
            match = GROUP_LINE.match(line.text)
            if match and (line.after_blank or index - last <= 2 or not self.is_flat):
                numbers.add(match[1])
                last = index
        return numbers

    @cached_property
    def numbers_descriptors(self) -> bool:
        """Tell whether a number usually follows a descriptor."""
        endings = [
            above.text[-1].isdecimal()
            for above, line in zip(self.lines, [*self.lines[1:], None], strict=True)
            if above.indent < self.inset
            and not above.role
            and (above.after_blank or not self.is_flat)
            and not above.text[0].isdecimal()
            and not (line and line.role == "use")
        ]
        return 2 * sum(endings) >= len(endings)

    @cached_property
    def descriptors_shout(self) -> bool:
        """Tell whether the headings that have relations are nearly all in capitals."""
        capitals = [
            above.text.isupper()
            for above, line in pairwise(self.lines)
            if above.indent < self.inset
            and not above.role
            and (above.after_blank or not self.is_flat)
            and (line.role not in {None, "use"} or line.text[0] == "(")
            and not line.after_blank
        ]
        return 10 * sum(capitals) > 9 * len(capitals)

    @cached_property
    def group_number_lengths(self) -> set[int]:
        return set(map(len, self.group_numbers))

    @cached_property
    def spaced_headings(self) -> set[str]:
        """The headings that stand below a blank line, and so are beyond doubt."""
        return {
            split_number(line.text)[0].lower()
            for line in self.lines
            if line.after_blank and line.indent < self.inset
        }

    @cached_property
    def small_headings(self) -> set[str]:
        """The headings that begin with a small letter, such as "e-folding time"."""
        return {
            line.text
            for line in self.lines
            if line.indent < self.inset
            and line.text[0].islower()
            and (line.after_blank or line.after_page or not self.is_spaced)
        }
