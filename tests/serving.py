"""Run `ringspell serve` for a test, as a user would."""

import os
import re
import subprocess
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

import httpx
import psutil

from tests.conftest import command

SENTENCE = "The doctor prescribed a medcine."


def eventually(condition, seconds=300):
    """Return the first true value of `condition`."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "It never happened."
        time.sleep(0.1)
    return value


class Server(httpx.Client):
    """A client of a running server, with its `process`, `port` and `log()`."""

    def __init__(self, process, log):
        self.process, self.log = process, lambda: log.read_text("utf-8")
        self.port = int(eventually(self._announced)[1])
        super().__init__(base_url=f"http://127.0.0.1:{self.port}", timeout=120, trust_env=False)

    def status(self, path):
        assert self.process.poll() is None, self.log()
        try:
            return self.get(path).status_code
        except httpx.ConnectError:
            return None

    def check(self, text=SENTENCE, **fields):
        """Ask on a new connection, so that any worker may answer."""
        body = {"text": text, "lang": "en"} | fields
        return self.post("/api/check", json=body, headers={"Connection": "close"})

    def flagged(self, text=SENTENCE, **fields):
        answer = self.check(text, **fields)
        assert answer.status_code == 200, answer.text
        return [finding["word"] for finding in answer.json()["findings"]]

    def children(self):
        """List the workers or side processes."""
        family = psutil.Process(self.process.pid).children(recursive=True)
        return [child for child in family if "--multiprocessing-fork" in child.cmdline()]

    def _announced(self):
        assert self.process.poll() is None, self.log()
        return re.search(r"Serving on http://\S+:(\d+)/", self.log())


@contextmanager
def serving(home, *arguments, env=None, until="/readyz"):
    with tempfile.TemporaryDirectory() as folder:
        log = Path(folder, "log")
        with log.open("wb") as output:
            process = subprocess.Popen(
                command("serve", "--port", 0, *arguments),
                stdout=output,
                stderr=output,
                cwd=folder,
                env=os.environ | {"RINGSPELL_HOME": str(home), "RINGSPELL_TOKEN": ""} | (env or {}),
            )
        try:
            with Server(process, log) as server:
                eventually(lambda: server.status(until) == 200)
                yield server
        finally:
            process.terminate()
            process.wait()
