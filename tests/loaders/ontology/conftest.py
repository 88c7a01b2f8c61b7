from types import SimpleNamespace

import pytest

from ringspell.graph.stores import open_store
from ringspell.settings import Settings
from ringspell_loaders.ontology.distinct import distinct
from ringspell_loaders.ontology.loading import format_of, open_reading
from ringspell_loaders.ontology.reading import Layout


@pytest.fixture
def save(tmp_path):
    def save(content, name="terms.txt"):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return tmp_path / name

    return save


@pytest.fixture
def read(save):
    """Read a file as a load does, with each link as "word RELATION related"."""

    def read(content, lang="en", **layout):
        with open_reading(save(content), lang, layout=Layout(**layout)) as reading:
            reader = format_of(reading)
            batches = list(distinct(reader.read(reading), reading.skipped))
        links = [link for batch in batches for link in batch.links]
        weights = {f"{link.word} {link.relation.name} {link.related}": link.weight for link in links}
        return SimpleNamespace(
            format=reading.format or reader.NAME,
            terms={entry.spelling for batch in batches for entry in batch.entries},
            senses=[sense for batch in batches for sense in batch.senses],
            counts=dict(count for batch in batches for count in batch.counts),
            links=set(weights),
            weights=weights,
            skipped=dict(+reading.skipped),
            warnings=reading.warnings,
        )

    return read


@pytest.fixture
def store(tmp_path):
    opened = open_store(Settings(home=tmp_path / "home"))
    yield opened
    opened.close()
