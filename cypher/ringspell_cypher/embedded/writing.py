"""Write one source as a new Ladybug database."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from ringspell_cypher.disk import checksum, written_aside
from ringspell_cypher.embedded.native import require_ladybug
from ringspell_cypher.errors import StoreError
from ringspell_cypher.manifest import Generation
from ringspell_cypher.model import Relation
from ringspell_cypher.queries import Rows
from ringspell_cypher.queries import embedded as queries
from ringspell_cypher.staging import Staged

_ROWS_AT_ONCE = 20_000
_SMALLEST_POOL = 256 << 20
_POOL_PER_ROW = 200
"""Bytes. A ceiling only: the pool takes memory as it needs it."""
_ROWS_PER_SENSE = 10
_MAX_FILE = 1 << 38
_NOT_PLAIN = re.compile(rb"[^0-9A-Za-z]")
_ESCAPES = {bytes([byte]): b"\\x%02X" % byte for byte in range(256)}


def write_database(path: Path, staged: Staged) -> Generation:
    """Create or replace the database at `path`."""
    require_ladybug()
    import ladybug

    def run(query: str, parameters: dict[str, Any]) -> Rows:
        connection.execute(query, parameters)
        return []

    rows = staged.source.lexemes + staged.source.relations + _ROWS_PER_SENSE * staged.source.senses
    pool = _SMALLEST_POOL + _POOL_PER_ROW * rows
    try:
        with (
            written_aside(path) as draft,
            ladybug.Database(draft, buffer_pool_size=pool, max_num_threads=1, max_db_size=_MAX_FILE) as graph,
            ladybug.Connection(graph) as connection,
        ):
            table = draft.with_suffix(".csv")
            _write(table, _lexeme_lines(staged))
            queries.create_lexemes(run, table)
            for relation in staged.relations:
                _write(table, _link_lines(staged, relation))
                queries.create_links(run, relation, table)
            if staged.source.senses:
                _write(table, _sense_lines(staged))
                queries.create_senses(run, table)
    except RuntimeError as error:
        raise StoreError(f"can't write the graph in {path.parent}: {error}. Is the disk full?") from None
    return Generation(staged.source, checksum=checksum(path), ladybug=str(ladybug.__version__))


def _write(path: Path, lines: Iterable[bytes]) -> None:
    with path.open("wb") as file:
        file.writelines(lines)


def _lexeme_lines(staged: Staged) -> Iterator[bytes]:
    for batch in staged.lexemes(_ROWS_AT_ONCE):
        for lexeme, lemma, spelling, times in batch:
            escaped = _escaped(lemma)
            spelt = escaped if spelling == lemma else _escaped(spelling)
            yield b"%d,%b,%b,%r\n" % (lexeme, escaped, spelt, times)


def _link_lines(staged: Staged, relation: Relation) -> Iterator[bytes]:
    for batch in staged.links(relation, _ROWS_AT_ONCE):
        yield from (b"%d,%d,%r\n" % link for link in batch)


def _sense_lines(staged: Staged) -> Iterator[bytes]:
    for batch in staged.senses(_ROWS_AT_ONCE):
        for lexeme, rank, sense in batch:
            yield b'%d,%d,"%b"\n' % (lexeme, rank, sense.encode().replace(b'"', b'""'))


def _escaped(text: str) -> bytes:
    """Spell text as a BLOB. The first byte is always escaped, or "NULL" would be read as no value."""
    data = text.encode()
    if not data:
        return data
    if not data.isascii():
        return b"\\x" + data.hex(" ").encode().replace(b" ", b"\\x")
    return _ESCAPES[data[:1]] + _NOT_PLAIN.sub(lambda match: _ESCAPES[match[0]], data[1:])
