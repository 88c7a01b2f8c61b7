"""The queries of the Neo4j store, where all generations share one database.

A link that is deleted after a query has found it has no properties, so it would pass for a shared one made by
hand. It has no type either, and Neo4j removes that first. So a query that reads links made by hand asks for
the type after all else, and drops those that have none.
"""

import json
import re
from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

from ringspell_cypher.hops import Fan
from ringspell_cypher.model import MANUAL, Count, Entry, Relation, SourcedLink, SourcedSense
from ringspell_cypher.queries import Rows, Run, statements, text

Origin = int | str
"""The number of the generation that wrote a link or, for one made by hand, the name of its source."""

_SCHEMA_NAME = re.compile(r"CREATE \w+ (\w+)")


class Scope(NamedTuple):
    """Whose links a query follows."""

    lang: str
    generations: dict[int, str]
    """With the names of their sources."""
    named: list[str]
    """Links made by hand count if their source is among these,"""
    private: list[str] | None
    """or if this is a list that lacks it."""
    shared: Sequence[int] = ()
    """The live generations that are not private. No link made by hand gives away the words of any other."""

    def parameters(self) -> dict[str, Any]:
        return self._asdict() | {"generations": list(self.generations), "manual": MANUAL}

    def source_of(self, origin: Origin) -> str:
        return origin if isinstance(origin, str) else self.generations[origin]


class Page(NamedTuple):
    """One batch of the lexemes that a generation names, known by its first id."""

    generation: int
    first: int
    size: int


def ping(run: Run) -> None:
    """Ask for nothing."""
    run(text("neo4j/ping"), {})


def manifest(run: Run, lang: str) -> str | None:
    """Fetch a language's manifest, if it has one."""
    return next((row[0] for row in run(text("neo4j/manifest"), {"lang": lang})), None)


def neighbours(run: Run, scope: Scope, ids: list[int]) -> tuple[list[Fan], str | None]:
    """Expand these lexemes by one hop, and then fetch the manifest."""
    ((fans, latest),) = run(text("neo4j/neighbours"), scope.parameters() | {"ids": ids})
    return [
        Fan(lexeme, kind, scope.source_of(origin), *links) for lexeme, kind, origin, *links in fans
    ], latest


def lemmas(run: Run, scope: Scope, ids: list[int]) -> dict[int, str]:
    """Name those of the lexemes that the scope has."""
    return dict(run(text("neo4j/lemmas"), scope.parameters() | {"ids": ids})[0][0])


def links_among(run: Run, scope: Scope, ids: list[int]) -> list[SourcedLink]:
    """List the links with both ends among these lexemes."""
    return _sourced(run(text("neo4j/links_among"), scope.parameters() | {"ids": ids}), scope)


def senses(run: Run, scope: Scope, lexeme: int) -> list[SourcedSense]:
    """List a lexeme's senses in order of rank."""
    return _senses(run(text("neo4j/senses"), scope.parameters() | {"id": lexeme}), scope)


def search(run: Run, scope: Scope, prefix: str, limit: int) -> list[str]:
    """List the first lemmas that start with `prefix`."""
    return [
        row[0] for row in run(text("neo4j/search"), scope.parameters() | {"prefix": prefix, "count": limit})
    ]


def count(run: Run, lang: str) -> dict[Origin, tuple[int, int]]:
    """Count the lexemes, of links made by hand only, and the links of each origin."""
    rows = run(text("neo4j/count"), {"lang": lang, "manual": MANUAL})
    return {origin: (len({end for link in ends for end in link}), links) for origin, links, ends in rows}


def generations(run: Run, lang: str) -> set[int]:
    """List the generations of which anything is stored, live or not."""
    return {row[0] for row in run(text("neo4j/generations"), {"lang": lang})}


def pages(run: Run, generation: int) -> list[Page]:
    """List a generation's pages in order of id."""
    return [Page(generation, *row) for row in run(text("neo4j/pages"), {"generation": generation})]


def entries(run: Run, page: Page) -> list[Entry]:
    """List a page's lexemes."""
    return [entry for row in run(text("neo4j/entries"), page._asdict()) for entry in map(Entry, *row)]


def counts(run: Run, page: Page) -> list[Count]:
    """List a page's counts."""
    rows = run(text("neo4j/counts"), page._asdict())
    return [each for row in rows for each in map(Count, *row) if each.times]


def senses_from(run: Run, scope: Scope, page: Page) -> list[SourcedSense]:
    """List the generation's senses of a page's lexemes, in order of id and rank."""
    return _senses(run(text("neo4j/senses_from"), page._asdict()), scope)


def links(run: Run, scope: Scope, page: Page, start: int, end: int) -> list[SourcedLink]:
    """List, in order of id, the generation's links that start at a slice of a page."""
    return _sourced(run(text("neo4j/links"), page._asdict() | {"start": start, "end": end}), scope)


def links_by_hand(run: Run, scope: Scope, source: str) -> list[SourcedLink]:
    """List the links of a source that no load wrote. This reads every link of the language."""
    return _sourced(run(text("neo4j/links_by_hand"), scope.parameters() | {"source": source}), scope)


def schema(run: Run) -> set[str]:
    """Name the database's indexes, among them those that serve a constraint of the same name."""
    return {row[0] for row in run(text("neo4j/schema"), {})}


def create_constraints(run: Run, present: Collection[str]) -> None:
    """Create the missing constraints. Even `IF NOT EXISTS` needs the right to change the schema."""
    for statement in statements("neo4j/create_constraints"):
        if _SCHEMA_NAME.findall(statement)[0] not in present:
            run(statement, {})


def create_index(run: Run, present: Collection[str]) -> None:
    """Create the index of lemmas, if it is missing."""
    if _SCHEMA_NAME.findall(text("neo4j/create_index"))[0] not in present:
        for statement in statements("neo4j/create_index"):
            run(statement, {})


def create_lock(run: Run, lang: str) -> None:
    """Create the node that a language's writers queue on."""
    run(text("neo4j/create_lock"), {"lang": lang})


def lock(run: Run, lang: str) -> None:
    """Wait for that node, and hold it until the transaction ends."""
    run(text("neo4j/lock"), {"lang": lang})


def take_turn(run: Run, lang: str) -> tuple[int, str | None]:
    """Shut out every earlier writer. Return a number that no generation has had, and the manifest."""
    ((turn, latest),) = run(text("neo4j/take_turn"), {"lang": lang})
    return turn, latest


def current_turn(run: Run, lang: str) -> int | None:
    """Return the turn of the newest writer, which then stays so until the transaction ends."""
    return next((row[0] for row in run(text("neo4j/current_turn"), {"lang": lang})), None)


def add_lexemes(run: Run, lang: str, generation: int, lexemes: Sequence[tuple[int, str, str, float]]) -> None:
    """Write a page of ids, lemmas, spellings and counts, with a node for each lexeme that has none."""
    ids, lemmas, spellings, times = zip(*lexemes, strict=True)
    columns = {"ids": ids, "lemmas": lemmas, "spellings": spellings, "counts": times if any(times) else None}
    run(text("neo4j/add_lexemes"), {"lang": lang, "generation": generation, **columns})


def add_links(
    run: Run, source: str, generation: int, relation: Relation, batch: Sequence[tuple[int, int, float]]
) -> None:
    """Write links of one type, given as two ids and a weight."""
    columns = dict(zip(("words", "related", "weights"), zip(*batch, strict=True), strict=True))
    parameters = {"source": source, "generation": generation, **columns}
    run(text("neo4j/add_links").replace(":TYPE", f":{relation.name}"), parameters)


def add_senses(run: Run, source: str, generation: int, batch: Sequence[tuple[int, int, str]]) -> None:
    """Write senses, given as the lexeme's id, the rank and the `Sense` as JSON."""
    rows = [[lexeme, rank, *json.loads(sense)[1:]] for lexeme, rank, sense in batch]
    run(text("neo4j/add_senses"), {"source": source, "generation": generation, "senses": rows})


def switch(run: Run, lang: str, latest: str) -> None:
    """Replace the manifest."""
    run(text("neo4j/switch"), {"lang": lang, "manifest": latest})


def delete_links(run: Run, page: Page, start: int, count: int) -> int | None:
    """Delete up to `count` of the generation's links from a page. Return where to go on, if any are left."""
    return _in_steps(run, "neo4j/delete_links", page, start, count)


def delete_senses(run: Run, page: Page, start: int, count: int) -> int | None:
    """Like `delete_links`, but delete senses."""
    return _in_steps(run, "neo4j/delete_senses", page, start, count)


def upgrade_links(run: Run, page: Page, start: int, count: int) -> int | None:
    """Like `delete_links`, but rewrite links of format 1."""
    return _in_steps(run, "neo4j/upgrade_links", page, start, count)


def delete_links_by_hand(run: Run, lang: str, source: str, count: int) -> int:
    """Delete up to `count` links of a source that no load wrote, and return how many there were."""
    parameters = {"lang": lang, "source": source, "count": count, "manual": MANUAL}
    return int(run(text("neo4j/delete_links_by_hand"), parameters)[0][0])


def delete_page(run: Run, page: Page) -> None:
    """Delete a page, and the lexemes that no other generation names."""
    run(text("neo4j/delete_page"), page._asdict())


def _in_steps(run: Run, query: str, page: Page, start: int, count: int) -> int | None:
    ((done, reached),) = run(text(query), page._asdict() | {"start": start, "count": count})
    return int(reached) if done == count else None


def _senses(rows: Rows, scope: Scope) -> list[SourcedSense]:
    """Someone may have removed a property in Cypher."""
    return [
        SourcedSense(
            lemma,
            definition or "",
            part or "",
            tuple(synonyms or ()),
            tuple(near or ()),
            scope.source_of(origin),
        )
        for lemma, definition, part, synonyms, near, origin in rows[0][0]
    ]


def _sourced(rows: Rows, scope: Scope) -> list[SourcedLink]:
    return [
        SourcedLink(word, Relation.named(kind), related, weight, scope.source_of(origin))
        for word, kind, related, weight, origin in rows[0][0]
    ]
