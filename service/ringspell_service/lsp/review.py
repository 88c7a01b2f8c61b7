"""One version of a document with its findings, as diagnostics and edits."""

from collections.abc import Sequence

from lsprotocol import types

from ringspell.documents.fixing import replace_words
from ringspell.documents.prose import Prose
from ringspell.findings import Finding
from ringspell_service.lsp.positions import Positions

MAX_DIAGNOSTICS = 5000

_FAULTS = {
    "nonword": "is not a known word",
    "realword": "may be the wrong word here",
    "split": "looks like two words",
    "merge": "looks like one word",
}


class Review:
    def __init__(self, text: str, prose: Prose, findings: Sequence[Finding], encoding: str) -> None:
        self._text, self._prose = text, prose
        self._positions = Positions(text, encoding)
        self.diagnostics = {finding: self._diagnostic(finding) for finding in findings[:MAX_DIAGNOSTICS]}
        self._edits: dict[Finding, dict[str, types.TextEdit]] = {}

    def findings_in(self, selection: types.Range) -> list[Finding]:
        """A cursor just before or after a word is on it."""
        start, end = map(self._positions.offset, (selection.start, selection.end))
        return [finding for finding in self.diagnostics if finding.start <= end and start <= finding.end]

    def word(self, finding: Finding) -> str:
        """Return the word as its reader sees it: "medcine" for "med**cine**"."""
        start, end = self._prose.within(finding.start, finding.end)
        return " ".join(self._prose.text[start:end].split())

    def edits(self, finding: Finding) -> dict[str, types.TextEdit]:
        """Return an edit for each suggestion that the markup can take. Editors ask at every cursor move."""
        if finding not in self._edits:
            edits = {each.text: self._edit(finding, each.text) for each in finding.suggestions}
            self._edits[finding] = {word: edit for word, edit in edits.items() if edit}
        return self._edits[finding]

    def _edit(self, finding: Finding, word: str) -> types.TextEdit | None:
        fixed = replace_words(self._text, self._prose, {finding: word}, strings=True)
        if not fixed.applied:
            return None
        end = finding.end + len(fixed.text) - len(self._text)
        return types.TextEdit(self.diagnostics[finding].range, fixed.text[finding.start : end])

    def _diagnostic(self, finding: Finding) -> types.Diagnostic:
        hint = f' Did you mean "{finding.suggestions[0].text}"?' if finding.suggestions else ""
        return types.Diagnostic(
            self._positions.range(finding.start, finding.end),
            f'"{self.word(finding)}" {_FAULTS[finding.kind]}.{hint}',
            types.DiagnosticSeverity.Information,
            code=finding.kind,
            source="ringspell",
        )
