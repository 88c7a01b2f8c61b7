"""A spelling corrector that reads the context.

The names in `__all__` are the public API. Every submodule is internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from ringspell.errors import InputError, PackError, RingspellError, StoreError, StoreUnavailableError

if TYPE_CHECKING:
    from ringspell.corrector import Corrector
    from ringspell.explanation import Explanation, Reason
    from ringspell.findings import Finding, Suggestion
    from ringspell.settings import Settings

__all__ = [
    "Corrector",
    "Explanation",
    "Finding",
    "InputError",
    "PackError",
    "Reason",
    "RingspellError",
    "Settings",
    "StoreError",
    "StoreUnavailableError",
    "Suggestion",
]

_MODULES = {
    "Corrector": "corrector",
    "Explanation": "explanation",
    "Finding": "findings",
    "Reason": "explanation",
    "Settings": "settings",
    "Suggestion": "findings",
}


def __getattr__(name: str) -> Any:
    """Import on first use, so that commands which check no text don't wait for NumPy and Numba."""
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)
