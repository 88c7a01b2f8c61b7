"""Load Ladybug's compiled part, which needs OpenSSL 3 and comes without it.

Version 0.18.3 is the last to bring its own, but it can't open the files that 0.22 wrote.
"""

import os
import shutil
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path

from ringspell_cypher.disk import checksum, written_aside
from ringspell_cypher.errors import StoreError

_REMEDIES = {
    "darwin": "Run `brew install openssl@3`",
    "win32": "Put libssl-3-x64.dll and libcrypto-3-x64.dll beside python.exe",
    "linux": "Install the system's package, such as libssl3 or openssl3",
}


@cache
def require_ladybug() -> None:
    """Call this before using Ladybug. Its own error comes later, and looks like that of a damaged file."""
    if sys.platform == "win32":
        from platformdirs import user_cache_path

        with suppress(OSError):
            os.add_dll_directory(str(renamed_openssl(Path(sys.base_prefix), user_cache_path("ringspell"))))
    try:
        import ladybug

        ladybug.Database.get_version()
    except (ImportError, OSError, RuntimeError) as error:
        remedy = _REMEDIES.get(sys.platform, "Install it")
        raise StoreError(
            f"the embedded store can't start. Its library, ladybug, needs OpenSSL 3. {remedy}, or use a "
            f"Neo4j with --neo4j. Your data is unharmed.\nladybug says: {error}"
        ) from None


def renamed_openssl(python: Path, cache_folder: Path) -> Path:
    """Return a folder with the OpenSSL that Python for Windows brings, under Ladybug's names for it."""
    ssl, crypto = python / "DLLs" / "libssl-3.dll", python / "DLLs" / "libcrypto-3.dll"
    folder = cache_folder / f"openssl-{checksum(ssl):08x}"
    if not folder.is_dir():
        cache_folder.mkdir(parents=True, exist_ok=True)
        # The rename fails if another process has just made the folder.
        with suppress(OSError), written_aside(folder) as draft:
            draft.mkdir()
            shutil.copyfile(ssl, draft / "libssl-3-x64.dll")
            shutil.copyfile(crypto, draft / "libcrypto-3-x64.dll")
            # The copy of libssl still asks for this name.
            shutil.copyfile(crypto, draft / crypto.name)
    return folder
