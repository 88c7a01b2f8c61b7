"""The weights of the `context` method: a file for each language, written by benchmarks/fit_weights.py."""

import tomllib
from functools import cache
from importlib.resources import files

DOUBT = 0.75
"""Set by hand. Scales a chance so that the word is reported, but `fix` leaves it by default."""


@cache
def weights_of(lang: str) -> dict[str, dict[str, float]]:
    """Return a language's weights, by table and feature. Those never measured share one set."""
    own = files(__name__) / f"{lang}.toml"
    return tomllib.loads((own if own.is_file() else files(__name__) / "other.toml").read_text("utf-8"))
