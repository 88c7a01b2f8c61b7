"""A document as the editor has it at one moment."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from urllib.parse import unquote

from lsprotocol import types
from pygls.uris import to_fs_path

from ringspell_service.lsp.positions import Positions


@dataclass(frozen=True, slots=True)
class Draft:
    uri: str
    language_id: str
    version: int
    text: str

    @property
    def path(self) -> Path | None:
        return path_of(self.uri)

    @property
    def name(self) -> str:
        return unquote(self.uri.partition("?")[0]).rpartition("/")[2]

    def changed(
        self, version: int, changes: Iterable[types.TextDocumentContentChangeEvent], encoding: str
    ) -> "Draft":
        text = self.text
        for change in changes:
            if isinstance(change, types.TextDocumentContentChangePartial):
                start, end = map(Positions(text, encoding).offset, (change.range.start, change.range.end))
                text = text[:start] + change.text + text[end:]
            else:
                text = change.text
        return replace(self, version=version, text=text)


def path_of(uri: str) -> Path | None:
    """An unsaved or remote document has no path."""
    path = to_fs_path(uri)
    return Path(path) if path else None
