"""The libraries that are installed only with the extra `speech`."""

from importlib.util import find_spec
from pathlib import Path

from ringspell.errors import RingspellError

_LIBRARIES = ("pocketsphinx", "soundfile", "soxr")


def require_extra() -> None:
    """Say how to install the libraries, if any is missing."""
    if missing := [name for name in _LIBRARIES if find_spec(name) is None]:
        raise RingspellError(
            f"speech needs {', '.join(missing)}. In ringspell's folder, run: pip install '.[speech]'"
        )


def sphinx_model(name: str) -> Path:
    """Find a file among the models that pocketsphinx ships."""
    require_extra()
    from pocketsphinx import get_model_path

    return Path(get_model_path(name))
