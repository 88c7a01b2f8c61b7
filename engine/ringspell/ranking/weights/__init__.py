"""The weights of the `context` method: a file for each language, written by benchmarks/fit_weights.py."""

import tomllib
from functools import cache
from importlib.resources import files

DOUBT = 0.75
"""Set by hand. Scales a chance so that the word is reported, but `fix` leaves it by default."""


@cache
def weights_of(lang: str) -> dict[str, dict[str, float]]:
    """Return a language's weights, by table and feature. Those never measured share one set.

    The weights of a project's evidence are the same for all languages.
    """
    own = _read(lang if lang != "project" and (files(__name__) / f"{lang}.toml").is_file() else "other")
    project = _read("project")
    return {name: table | project.get(name, {}) for name, table in own.items()} | {
        name: project[name] for name in ("slip", "reported")
    }


def _read(name: str) -> dict[str, dict[str, float]]:
    return tomllib.loads((files(__name__) / f"{name}.toml").read_text("utf-8"))
