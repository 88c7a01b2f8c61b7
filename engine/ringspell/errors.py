"""The errors that ringspell raises on purpose."""

from os import PathLike

from ringspell_cypher.errors import RingspellError, StoreError, StoreUnavailableError

__all__ = ["InputError", "PackError", "RingspellError", "StoreError", "StoreUnavailableError"]


class InputError(RingspellError):
    """A file, text or setting that can't be used as it is."""

    @classmethod
    def at(cls, path: str | PathLike[str], line: int | None, message: str) -> "InputError":
        """Place the fault: `terms.tsv, line 14: unknown relation`."""
        return cls(f"{path}: {message}" if line is None else f"{path}, line {line}: {message}")


class PackError(RingspellError):
    """A language pack is unknown, missing, damaged or can't be built."""
