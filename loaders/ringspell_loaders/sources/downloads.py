"""Download a file whose hash is known, from the package index that pip would use.

`pip download` would do, but it runs a source distribution's `setup.py`. So pip only tells its settings.
"""

from __future__ import annotations

import ast
import hashlib
import logging
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, cast

from ringspell_cypher.disk import written_aside

if TYPE_CHECKING:
    from unearth.fetchers import Fetcher, PyPIClient

_PYPI = "https://pypi.org/simple/"
_TIMEOUT = "30"
"""Seconds of silence, unless pip has a setting."""
_PAUSES = (0, 0.5, 2)
"""Seconds before each try."""
_SECTIONS = ("global", "download", ":env:")
"""Of pip's settings, each overriding those before it."""


class DownloadError(Exception):
    """Says why in our own words, because a library's may quote an address with a password or token in it."""


def is_whole(path: Path, sha256: str) -> bool:
    """Tell whether the file is there and has this hash."""
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest() == sha256


def download_package(name: str, target: Path, sha256: str) -> None:
    """Save the file of the package `name` that is called as `target` is. It appears only with this hash."""
    from unearth import PackageFinder
    from unearth.auth import MultiDomainBasicAuth

    # Its warnings quote addresses.
    logging.getLogger("unearth").setLevel(logging.ERROR)
    pip = _pip_settings()
    indexes = [pip.get("index-url", _PYPI), *pip.get("extra-index-url", "").split()]
    if pip.get("no-index", "").lower() in {"1", "true", "yes", "on"}:
        indexes = []
    folders = [place for place in pip.get("find-links", "").split() if "://" in place or Path(place).exists()]
    fault = DownloadError("the package index does not offer it, or wants a login")
    with _explained(), _client(pip) as client:
        client.auth = MultiDomainBasicAuth(prompting=False, index_urls=indexes)
        finder = partial(PackageFinder, cast("Fetcher", client), ignore_compatibility=True)
        # A finder for each place, so that one that is down doesn't hide the others.
        places = [finder(find_links=[folder]) for folder in folders]
        places += [finder(index_urls=[index]) for index in indexes]
        for pause in _PAUSES if indexes else _PAUSES[:1]:
            time.sleep(pause)
            for place in places:
                try:
                    with _explained():
                        for found in place.find_all_packages(name, allow_yanked=True):
                            if found.link.filename == target.name:
                                return _save(client, found.link.normalized, target, sha256)
                except DownloadError as error:
                    fault = error
    raise fault


def _save(client: PyPIClient, url: str, target: Path, sha256: str) -> None:
    with written_aside(target) as draft:
        with client.get_stream(url) as response, draft.open("wb") as file:
            if not response.is_success:
                raise DownloadError(f"the server answers {response.status_code}")
            file.writelines(response.iter_bytes())
        if not is_whole(draft, sha256):
            raise DownloadError(f"what arrived does not have the SHA-256 hash {sha256}")


@contextmanager
def _explained() -> Iterator[None]:
    import httpx2

    try:
        yield
    except httpx2.ProxyError:
        raise DownloadError("the proxy refuses") from None
    except httpx2.HTTPError as error:
        untrusted = "CERTIFICATE_VERIFY_FAILED" in str(error)
        raise DownloadError(
            "the server's certificate is not trusted" if untrusted else "the server can't be reached"
        ) from None
    except (ValueError, httpx2.InvalidURL):
        raise DownloadError("an address or number in pip's settings is malformed") from None


def _client(pip: dict[str, str]) -> PyPIClient:
    import httpx2
    from unearth.fetchers import PyPIClient

    trust, proxy = httpx2.create_ssl_context(), pip.get("proxy")
    try:
        if pip.get("cert"):
            trust.load_verify_locations(pip["cert"])
        if pip.get("client-cert"):
            trust.load_cert_chain(pip["client-cert"])
    except OSError:
        raise DownloadError("a certificate that pip's settings name can't be read") from None
    return PyPIClient(
        trusted_hosts=pip.get("trusted-host", "").split(),
        verify=trust,
        proxy=(proxy if "://" in proxy else f"http://{proxy}") if proxy else None,
        timeout=float(pip.get("timeout") or pip.get("default-timeout") or _TIMEOUT),
        follow_redirects=True,
    )


def _pip_settings() -> dict[str, str]:
    """Read lines such as `global.index-url='…'`."""
    # -P keeps a pip.py in the user's working folder from being run in pip's place.
    command = [sys.executable, "-X", "utf8", "-P", "-m", "pip", "config", "list"]
    listed = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, check=False).stdout
    lines = [line.partition("=") for line in listed.decode(errors="replace").splitlines()]
    return {
        key.removeprefix(f"{section}."): ast.literal_eval(value)
        for section in _SECTIONS
        for key, _, value in lines
        if key.startswith(f"{section}.")
    }
