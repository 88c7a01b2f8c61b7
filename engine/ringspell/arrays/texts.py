"""Many strings in one array of bytes, to be read a few at a time."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ringspell.arrays.types import Ints


class Texts(NamedTuple):
    """String `i` is `data[bounds[i] : bounds[i + 1]]` in UTF-8, a quarter of what `Spellings` would take."""

    data: Ints
    bounds: Ints

    @classmethod
    def of(cls, texts: Iterable[str]) -> "Texts":
        encoded = [text.encode(errors="surrogatepass") for text in texts]
        bounds = np.zeros(len(encoded) + 1, np.int64)
        bounds[1:] = np.fromiter(map(len, encoded), np.int64, len(encoded)).cumsum()
        return cls(np.frombuffer(b"".join(encoded), np.uint8), bounds)

    def at(self, place: int) -> str:
        return self.data[self.bounds[place] : self.bounds[place + 1]].tobytes().decode(errors="surrogatepass")
