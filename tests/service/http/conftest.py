import shutil

import pytest

from tests.conftest import run_in
from tests.serving import serving

TERMS = """\
word\trelation\trelated\tweight
zorblat\tsynonym\tquuxer\t0.5
zorblat\tbroader\tdoctor\t2
quuxer\trelated\tflimbo\t1
wuggle\trelated\twiggo\t1
"""


@pytest.fixture(scope="session")
def served_home(english_home, tmp_path_factory):
    """English, and a source "terms": doctor - zorblat - quuxer - flimbo, and apart, wuggle - wiggo."""
    home = tmp_path_factory.mktemp("served")
    (home / "packs").mkdir()
    shutil.copytree(english_home / "packs" / "en", home / "packs" / "en")
    shutil.copytree(english_home / "graph", home / "graph")
    (home / "terms.tsv").write_text(TERMS)
    assert run_in(home, "load", home / "terms.tsv", "--lang", "en").returncode == 0
    return home


@pytest.fixture(scope="session")
def server(served_home):
    origins = {"RINGSPELL_ORIGINS": "https://Shop.example:443/, app://obsidian.md"}
    with serving(served_home, "--access-log", env=origins) as running:
        yield running
