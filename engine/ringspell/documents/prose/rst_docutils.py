"""Have docutils find the blocks of reStructuredText."""

from functools import cache
from typing import Any

from docutils import frontend, nodes, utils
from docutils.parsers.rst import Parser
from docutils.parsers.rst.states import Inliner

from ringspell.documents.prose.mapping import MarkupError


class _Recorder(Inliner):
    """Takes the place of docutils' inline parser, which keeps no positions."""

    def __init__(self) -> None:
        super().__init__()
        self.blocks: list[tuple[str, int, nodes.Element | None]] = []

    def init_customizations(self, settings: Any) -> None:
        """Compile no patterns, as none is used."""

    def adjust_uri(self, uri: str) -> str:
        return uri

    def parse(self, text: str, lineno: int, memo: Any, parent: Any) -> tuple[list[Any], list[Any]]:
        self.blocks.append((text, lineno - 1, parent))
        return [nodes.Text(text)], []


def parse(source: str) -> list[tuple[str, int, bool]]:
    """Return each block's text, its line from 0, and whether it is in a table."""
    recorder = _Recorder()
    try:
        Parser(inliner=recorder).parse(source, utils.new_document("", _settings()))
    except RecursionError:
        raise MarkupError.too_deep() from None
    return [(text, line, _in_table(parent)) for text, line, parent in recorder.blocks]


@cache
def _settings() -> Any:
    settings = frontend.get_default_settings(Parser)
    settings.report_level = settings.halt_level = 5
    settings.file_insertion_enabled = settings.raw_enabled = False
    settings.line_length_limit = 2**62
    settings.syntax_highlight = "none"
    return settings


def _in_table(node: nodes.Element | None) -> bool:
    while node is not None and not isinstance(node, nodes.entry):
        node = node.parent
    return node is not None
