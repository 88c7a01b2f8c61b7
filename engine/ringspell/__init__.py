"""A spelling corrector that reads the context.

The names in `__all__` are the public API. Every submodule is internal.
"""

from typing import TYPE_CHECKING, Any

from ringspell.errors import InputError, PackError, RingspellError, StoreError, StoreUnavailableError
from ringspell.findings import Answer, Explanation, Finding, Reading, Reason, Suggestion, Term

if TYPE_CHECKING:
    from ringspell.corrector import Corrector
    from ringspell.settings import Settings

__all__ = [
    "Answer",
    "Corrector",
    "Explanation",
    "Finding",
    "InputError",
    "PackError",
    "Reading",
    "Reason",
    "RingspellError",
    "Settings",
    "StoreError",
    "StoreUnavailableError",
    "Suggestion",
    "Term",
]


def __getattr__(name: str) -> Any:
    """Import on first use, so that commands which check no text don't wait for NumPy and Numba."""
    if name == "Corrector":
        from ringspell.corrector import Corrector

        return Corrector
    if name == "Settings":
        from ringspell.settings import Settings

        return Settings
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
