"""Fixtures for every test: a private environment, the real packs, and the command line."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from ringspell import Corrector, Settings

pytest_plugins = ["tests.neo4j_server"]

SETTINGS_VARIABLES = ("RINGSPELL_LANG", "NEO4J_URI", "NEO4J_USERNAME", "NEO4J_PASSWORD", "NEO4J_DATABASE")


@pytest.fixture(scope="session", autouse=True)
def _private_environment(tmp_path_factory):
    """Keep the tests away from the developer's own home and server."""
    with pytest.MonkeyPatch.context() as patch:
        for name in SETTINGS_VARIABLES:
            patch.delenv(name, raising=False)
        patch.setenv("RINGSPELL_HOME", str(tmp_path_factory.mktemp("stray-home")))
        yield


def command(*arguments):
    return [str(Path(sys.executable).with_name("ringspell")), *map(str, arguments)]


def run_in(home, *arguments, stdin="", cwd=None, env=None):
    return subprocess.run(
        command(*arguments),
        input=stdin,
        capture_output=True,
        encoding="utf-8",
        cwd=cwd,
        env=os.environ | {"RINGSPELL_HOME": str(home)} | (env or {}),
        check=False,
    )


@pytest.fixture(scope="session")
def built_home(tmp_path_factory):
    """Return a function that gives the home with a built-in pack, built on first use as for a user.

    Set RINGSPELL_TEST_HOME to keep the packs between runs. Tests only read this home.
    """
    home = Path(os.environ.get("RINGSPELL_TEST_HOME") or tmp_path_factory.mktemp("built-home"))
    ready = set()

    def with_pack(lang):
        if lang not in ready:
            result = run_in(home, "check", "--lang", lang, "-")
            assert result.returncode == 0, result.stderr
            ready.add(lang)
        return home

    return with_pack


@pytest.fixture(scope="session")
def english_home(built_home):
    return built_home("en")


@pytest.fixture(scope="session")
def english(english_home):
    """A corrector on the real English pack. Add nothing to it: use `home` for that."""
    with Corrector.open("en", Settings(home=english_home)) as corrector:
        yield corrector


@pytest.fixture
def home(english_home, tmp_path):
    """This test's own home, with the English pack. Its files are hard links: never rewrite them."""

    def link(source, target):
        try:
            os.link(source, target)
        except OSError:
            shutil.copy2(source, target)

    own = tmp_path / "home"
    shutil.copytree(english_home / "packs" / "en", own / "packs" / "en", copy_function=link)
    shutil.copytree(
        english_home / "graph", own / "graph", copy_function=link, ignore=shutil.ignore_patterns("*lock")
    )
    return own


@pytest.fixture
def run(home, tmp_path):
    """Run the installed command in `tmp_path` on `home`, and return the finished process."""
    return lambda *arguments, stdin="", env=None: run_in(home, *arguments, stdin=stdin, cwd=tmp_path, env=env)
