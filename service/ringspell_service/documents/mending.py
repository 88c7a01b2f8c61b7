"""Fix one file, and deliver the result: to the file itself, as a diff, or as text."""

from dataclasses import dataclass, field, replace
from functools import cache, partial

import click

from ringspell.documents.fixing import Fixed, fix_text, replace_words, untouchable
from ringspell.documents.prose import extract
from ringspell.documents.replacing import replace_file
from ringspell.errors import InputError
from ringspell.findings import Finding
from ringspell_service.cli.output import print_json, printable, warn
from ringspell_service.documents.asking import Interview
from ringspell_service.documents.caveats import Caveat, Caveats
from ringspell_service.documents.checking import Checker, unchecked_caveats
from ringspell_service.documents.linking import ProjectLinks
from ringspell_service.documents.reading import Document, binary_caveats, naming
from ringspell_service.documents.walking import Target
from ringspell_service.reports.diff import unified_diff
from ringspell_service.reports.rows import finding_row
from ringspell_service.reports.text import counted, place, print_error


@dataclass(frozen=True, slots=True)
class Mender:
    """Fixes files as the command line says."""

    checker: Checker
    links: ProjectLinks
    write: bool
    diff: bool
    strings: bool
    as_json: bool
    interview: Interview | None
    caveats: Caveats = field(default_factory=Caveats)

    def mend(self, target: Target) -> int:
        """Fix one file, and return its exit status."""
        try:
            document = self._fixable(target)
        except InputError as error:
            return print_error(str(error))
        if document is None:
            return 0
        # Opened outside the `try`: a corrector that can't be opened is no fault of one file.
        review = cache(partial(self.checker.corrector_for(document).review, markup=document.markup))

        def check(text: str) -> list[Finding]:
            return review(text).findings

        try:
            with naming(document.path):
                self.caveats.add(unchecked_caveats(document, review(document.text)))
                if self.interview:
                    fixed = self._as_answered(document, check(document.text), self.interview)
                else:
                    confidence, encoding = self.checker.settings.confidence, document.decoded.encoding
                    fixed = fix_text(
                        document.text,
                        document.markup,
                        check,
                        confidence,
                        encoding,
                        strings=self.strings,
                        project_links=partial(self.links.around, document.path),
                    )
            self._deliver(document, fixed.text)
        except InputError as error:
            return print_error(str(error))
        self._report(document, fixed)
        return int(bool(fixed.left or (self.diff and fixed.applied)))

    def _fixable(self, target: Target) -> Document | None:
        if (document := self.checker.reader.read(target)) is None:
            self.caveats.add(binary_caveats(target.path))
            return None
        if refusal := _refusal(document):
            if target.named:
                raise InputError.at(target.path, None, refusal)
            self.caveats.add([Caveat(target.path, refusal, can_wait=True)])
            return None
        if self.write or self.diff:
            if doubt := document.doubt():
                raise InputError.at(target.path, None, f"nothing was written: {doubt}")
            if document.decoded.encode(document.text) != document.data:
                raise InputError.at(
                    target.path, None, "saving would change other bytes. Convert it to UTF-8."
                )
        self.caveats.add(document.caveats())
        return document

    def _as_answered(self, document: Document, findings: list[Finding], interview: Interview) -> Fixed:
        """Ask only about the findings that an answer could change."""
        text, prose = document.text, extract(document.text, document.markup)
        links = partial(self.links.around, document.path)
        held = untouchable(text, prose, findings, strings=self.strings, project_links=links)
        choices = interview.choices(document.path, text, [each for each in findings if each not in held])
        fixed = replace_words(text, prose, choices, document.decoded.encoding, strings=self.strings)
        fixed = fixed.among(finding for finding in findings if finding.word not in interview.added)
        return replace(fixed, obstacles={**held, **fixed.obstacles})

    def _deliver(self, document: Document, text: str) -> None:
        if self.diff:
            click.echo(_diff(document, text), nl=False)
        elif self.write and text != document.text:
            try:
                replace_file(document.path, document.data, document.decoded.encode(text))
            except OSError as error:
                message = f"can't be written: {error.strerror}. It is unchanged; --diff shows the fixes."
                raise InputError.at(document.path, None, message) from None
        elif not self.write and not self.as_json:
            click.echo(text.encode(), nl=False)

    def _report(self, document: Document, fixed: Fixed) -> None:
        if self.as_json:
            for applied, findings in ((True, fixed.applied), (False, fixed.left)):
                for finding in findings:
                    print_json(finding_row(document.path, finding) | {"applied": applied})
            return
        for finding in fixed.left:
            reason = fixed.obstacles.get(finding) or self._why_not(finding)
            click.echo(
                printable(f'{place(document.path, finding)}: left "{finding.word}": {reason}'), err=True
            )
        if fixed.applied or fixed.left:
            summary = f"fixed {counted(len(fixed.applied), 'word')}, left {len(fixed.left)}"
            click.echo(f"{printable(document.path)}: {summary}", err=True)

    def _why_not(self, finding: Finding) -> str:
        if self.interview:
            return "no replacement was chosen"
        if not finding.suggestions:
            return "no suggestion"
        best, confidence = finding.suggestions[0], self.checker.settings.confidence
        shown = min(best.score, max(confidence - 0.01, 0))  # Rounding must not lift it to the confidence.
        return f'"{best.text}" scores {shown:.2f}, under the confidence of {confidence:g}'


def _refusal(document: Document) -> str | None:
    if document.markup == "docx":
        return "a .docx can't be fixed. Run `ringspell check` on it."
    if not document.understood:
        return f"not fixed, as the words may be data or code. To insist, add --markup {document.markup}."
    return None


def _diff(document: Document, text: str) -> bytes:
    if not document.decoded.encoding.startswith(("utf-16", "utf-32")):
        return unified_diff(document.path, document.data, document.decoded.encode(text))
    if text != document.text:
        warn(
            f"{document.path}: patch can't read {document.decoded.encoding}, so this diff is only to look at."
        )
    return unified_diff(document.path, document.text.encode(), text.encode())
