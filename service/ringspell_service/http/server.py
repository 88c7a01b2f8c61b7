"""Start and stop the workers."""

import ipaddress
import os
import signal
import socket
import sys
from collections.abc import Iterable
from contextlib import closing
from tempfile import TemporaryDirectory
from typing import Any

import uvicorn

from ringspell.errors import InputError
from ringspell.graph.stores import open_store
from ringspell.settings import Settings, pack_name
from ringspell.text.progress import announce
from ringspell_service.http.launch import TOKEN_VARIABLE, Launch, origin_named, token
from ringspell_service.http.logs import LOGGING

_DRAIN_SECONDS = 8
"""How long requests may still take after SIGTERM. Docker kills a container after 10."""
_KEEP_ALIVE_SECONDS = 75
"""Longer than balancers keep an idle connection, so that they never send on one that is closing."""
_HUNG_WORKER_SECONDS = 60


def run(
    host: str,
    port: int,
    workers: int,
    flags: dict[str, Any],
    *,
    origins: Iterable[str],
    no_token: bool,
    access_log: bool,
) -> None:
    """Serve until SIGTERM or SIGINT. `flags` are those of `Settings.load`."""
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    family, address = _resolved(host)
    loopback = ipaddress.ip_address(address).is_loopback
    settings = Settings.load(**flags)
    if not (loopback or token() or no_token or _has_keys(settings)):
        raise InputError(
            f"other machines can reach {host}. Set {TOKEN_VARIABLE} to a token that clients must send, "
            "add a key with `ringspell keys add`, or pass --no-token to let anyone in."
        )
    _check_settings(settings)
    port = _free(family, address, port)
    Launch(
        flags=flags,
        loopback_name=host if loopback else None,
        access_log=access_log,
        origins=list(map(origin_named, origins)),
        open_to_all=loopback or no_token,
    ).publish()
    announce(f"Serving on http://{f'[{host}]' if ':' in host else host}:{port}/")
    with TemporaryDirectory(prefix="ringspell-metrics-") as counters:
        os.environ["PROMETHEUS_MULTIPROC_DIR"] = counters
        uvicorn.run(
            "ringspell_service.http.app:create_app",
            factory=True,
            host=address,
            port=port,
            workers=workers,
            lifespan="on",
            ws="none",
            log_config=LOGGING,
            access_log=False,
            server_header=False,
            proxy_headers=False,
            timeout_keep_alive=_KEEP_ALIVE_SECONDS,
            timeout_graceful_shutdown=_DRAIN_SECONDS,
            timeout_worker_healthcheck=_HUNG_WORKER_SECONDS,
        )


def _has_keys(settings: Settings) -> bool:
    from ringspell.knowledge.keys import key_sources

    with closing(open_store(settings)) as store:
        return bool(key_sources(store))


def _check_settings(settings: Settings) -> None:
    """Refuse now what waiting can't mend. A Neo4j that is down may yet come up."""
    with closing(open_store(settings)):
        pass
    if settings.lang:
        from ringspell.packs.language import BUILT_IN
        from ringspell.packs.pack import is_installed, unknown_language

        name = pack_name(settings.lang)
        if name not in BUILT_IN and not is_installed(settings.home, name):
            raise unknown_language(settings.home, name)


def _resolved(host: str) -> tuple[socket.AddressFamily, str]:
    try:
        found = socket.getaddrinfo(host, None, type=socket.SOCK_STREAM)
    except (OSError, UnicodeError):
        raise InputError(f'can\'t find the address "{host}". Give --host one such as 127.0.0.1.') from None
    family, *_, address = min(found, key=lambda each: each[0] != socket.AF_INET)
    return family, str(address[0])


def _free(family: socket.AddressFamily, address: str, port: int) -> int:
    """Try the port, so that a taken one is a plain error. For port 0, return one that is free."""
    try:
        with socket.create_server((address, port), family=family) as listener:
            return int(listener.getsockname()[1])
    except OSError as error:
        reason = os.strerror(error.errno or 0).lower()
        raise InputError(
            f"can't listen on {address} port {port}: {reason}. Change --port or --host."
        ) from None
