import pytest

from ringspell_loaders.thesaurus.reading import read_thesaurus


@pytest.fixture
def saved(tmp_path):
    def save(text, encoding="utf-8", name="thesaurus.txt"):
        path = tmp_path / name
        path.write_bytes(text.encode(encoding))
        return path

    return save


@pytest.fixture
def read(saved):
    return lambda text: read_thesaurus(saved(text))[0]
