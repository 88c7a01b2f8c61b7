"""The queries of the Neo4j store, where all generations share one database."""

from collections.abc import Sequence
from typing import NamedTuple

from ringspell_cypher.model import Entry, Relation
from ringspell_cypher.packing import Hop, PackedLink, code_range, link_codes
from ringspell_cypher.queries import Run, statements, text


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


def neighbours(run: Run, lang: str, ids: list[int]) -> tuple[list[Hop], str | None]:
    """Expand these lexemes by one hop through every generation, and then fetch the manifest."""
    ((hops, latest),) = run(text("neo4j/neighbours"), {"lang": lang, "ids": ids})
    return [Hop(*hop) for hop in hops], latest


def lemmas(run: Run, ids: list[int], live: list[int]) -> dict[int, str]:
    """Name those of the lexemes that one of the `live` generations names."""
    (columns,) = run(text("neo4j/lemmas"), {"ids": ids, "generations": live})
    return dict(zip(*columns, strict=True))


def search(run: Run, lang: str, prefix: str, limit: int, live: list[int]) -> list[str]:
    """List the first lemmas of the `live` generations that start with `prefix`."""
    parameters = {"lang": lang, "prefix": prefix, "count": limit, "generations": live}
    return [row[0] for row in run(text("neo4j/search"), parameters)]


def generations(run: Run, lang: str) -> set[int]:
    """List the generations of which anything is stored, live or not."""
    return {row[0] for row in run(text("neo4j/generations"), {"lang": lang})}


def pages(run: Run, generation: int) -> list[Page]:
    """List a generation's pages in order of id."""
    return [Page(generation, *row) for row in run(text("neo4j/pages"), {"generation": generation})]


def entries(run: Run, page: Page) -> list[Entry]:
    """List a page's lexemes."""
    return [entry for row in run(text("neo4j/entries"), page._asdict()) for entry in map(Entry, *row)]


def links(run: Run, page: Page, start: int, end: int) -> list[PackedLink]:
    """List, in order of id, the generation's links that start at a slice of a page."""
    (columns,) = run(text("neo4j/links"), _with_codes(page) | {"start": start, "end": end})
    return list(map(PackedLink, *columns))


def create_schema(run: Run) -> None:
    """Create the constraints and the index that are missing."""
    for statement in statements("neo4j/create_schema"):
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


def add_lexemes(run: Run, lang: str, generation: int, lexemes: Sequence[tuple[int, str, str]]) -> None:
    """Write a page of ids, lemmas and spellings, with a node for each that has none."""
    columns = dict(zip(("ids", "lemmas", "spellings"), zip(*lexemes, strict=True), strict=True))
    run(text("neo4j/add_lexemes"), {"lang": lang, "generation": generation, **columns})


def add_links(
    run: Run, source: str, generation: int, relation: Relation, batch: Sequence[tuple[int, int, float]]
) -> None:
    """Write links of one type, given as two ids and a weight."""
    words, related, weights = zip(*batch, strict=True)
    parameters = {
        "source": source,
        "words": words,
        "related": related,
        "weights": weights,
        "pairs": [word ^ other for word, other, _ in batch],
        "codes": link_codes(generation, relation, weights),
    }
    run(text("neo4j/add_links").replace(":TYPE", f":{relation.name}"), parameters)


def switch(run: Run, lang: str, latest: str) -> None:
    """Replace the manifest."""
    run(text("neo4j/switch"), {"lang": lang, "manifest": latest})


def delete_links(run: Run, page: Page, start: int, count: int) -> int | None:
    """Delete up to `count` of the generation's links from a page. Return where to go on, if any are left."""
    ((deleted, reached),) = run(
        text("neo4j/delete_links"), _with_codes(page) | {"start": start, "count": count}
    )
    return int(reached) if deleted == count else None


def delete_page(run: Run, page: Page) -> None:
    """Delete a page, and the lexemes that no other generation names."""
    run(text("neo4j/delete_page"), page._asdict())


def _with_codes(page: Page) -> dict[str, int]:
    codes = code_range(page.generation)
    return page._asdict() | {"first_code": codes[0], "last_code": codes[-1]}
