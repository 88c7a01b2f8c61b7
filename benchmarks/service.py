"""Load `ringspell serve` and LanguageTool's server with the same one-sentence requests, on loopback.

    python benchmarks/service.py TEXT FOLDER [--neo4j] [--workers N] [--seconds S] [--alone]

TEXT is English prose, perhaps compressed: 2 million words will do. One seeded misspelling is planted in each
of its sentences, and no server gets a sentence twice while it is timed. FOLDER is a scratch home, which keeps
the pack and LanguageTool's jars (250 MB, fetched with Maven). With --neo4j a local Neo4j runs in it too.
--alone leaves LanguageTool out. The servers run one after the other. All times are wall times.
"""

import argparse
import asyncio
import os
import random
import re
import socket
import statistics
import string
import subprocess
import sys
import time
import urllib.request
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path
from urllib.parse import urlencode

import psutil

from ringspell_cypher.server.java import find_java
from ringspell_cypher.server.local import LocalServer
from ringspell_loaders.streams import open_text

CALLERS = 16
COMPARED = 300
"""Answers that are asked for again by one caller."""
DOCUMENT_SENTENCES = 2_000
FORM = {"language": "en-US", "enabledRules": "MORFOLOGIK_RULE_EN_US", "enabledOnly": "true"}
POM = """<project><modelVersion>4.0.0</modelVersion>
<groupId>ringspell</groupId><artifactId>peer</artifactId><version>1</version>
<dependencies><dependency>
<groupId>org.languagetool</groupId><artifactId>languagetool-server</artifactId><version>6.8</version>
</dependency></dependencies></project>"""


def misspelt_sentences(path):
    """Return the distinct sentences of 8 to 30 words, shuffled, each with one edit in one longer word."""
    with open_text(path) as file:
        found = re.split(r"(?<=[.!?])\s+|\n\n", file.read())
    chance, sentences = random.Random(1), []
    for sentence in dict.fromkeys(" ".join(each.split()) for each in found):
        words = list(re.finditer(r"\b[a-z]{5,}\b", sentence))
        if words and 7 <= sentence.count(" ") < 30:
            word = chance.choice(words)
            at, letter = (
                chance.randrange(word.start() + 1, word.end() - 1),
                chance.choice(string.ascii_lowercase),
            )
            a, b = sentence[at : at + 2]
            edits = [each for each in (b, b + a, letter + b, a + letter + b) if each != a + b]
            sentences.append(sentence[:at] + chance.choice(edits) + sentence[at + 2 :])
    chance.shuffle(sentences)
    return sentences


class Caller:
    """One kept connection. A full HTTP client would take more of the two cores than the server does."""

    def __init__(self, port):
        self.port, self.streams = port, None

    async def check(self, text, **fields):
        """Return the status and the body. A broken connection has status 0."""
        body = urlencode(FORM | {"text": text} | fields)
        request = (
            f"POST /v2/check HTTP/1.1\r\nHost: 127.0.0.1:{self.port}\r\nContent-Length: {len(body)}\r\n"
            f"Content-Type: application/x-www-form-urlencoded\r\n\r\n{body}"
        )
        try:
            reader, writer = self.streams = self.streams or await asyncio.open_connection(
                "127.0.0.1", self.port
            )
            writer.write(request.encode())
            async with asyncio.timeout(180):
                head = await reader.readuntil(b"\r\n\r\n")
                length = int(re.search(rb"(?i)content-length: *(\d+)", head)[1])
                return int(head[9:12]), await reader.readexactly(length)
        except (OSError, EOFError):
            self.close()
            return 0, b""

    def close(self):
        if self.streams:
            self.streams[1].close()
        self.streams = None


class UrllibCaller:
    """As a plain script would call: from a thread, with a new connection for each request."""

    threads = ThreadPoolExecutor(CALLERS + 1)
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))

    def __init__(self, port):
        self.url = f"http://127.0.0.1:{port}/v2/check"

    async def check(self, text):
        return await asyncio.wrap_future(self.threads.submit(self._post, urlencode(FORM | {"text": text})))

    def _post(self, body):
        try:
            with self.opener.open(self.url, body.encode(), timeout=180) as answer:
                return answer.status, answer.read()
        except OSError:
            return 0, b""

    def close(self):
        pass


@dataclass
class Round:
    seconds: float = 0.0
    latencies: list = field(default_factory=list)
    errors: int = 0
    answers: dict = field(default_factory=dict)

    @property
    def rate(self):
        return len(self.latencies) / self.seconds

    def __str__(self):
        cuts = statistics.quantiles(self.latencies, n=100, method="inclusive")
        return (
            f"{self.rate:7.1f} requests/s, median {cuts[49] * 1000:.1f} ms,"
            f" 99th percentile {cuts[98] * 1000:.1f} ms,"
            f" longest {max(self.latencies) * 1000:.0f} ms, {self.errors} errors in {len(self.latencies)}"
        )


async def load(port, sentences, seconds, *, callers=CALLERS, until=None, kind=Caller):
    """Send sentences until the time is up, they run out, or the task `until` is done."""
    result, start = Round(), time.perf_counter()

    async def call():
        caller = kind(port)
        for sentence in sentences:
            sent = time.perf_counter()
            status, answer = await caller.check(sentence)
            result.latencies.append(time.perf_counter() - sent)
            result.errors += status != 200
            if len(result.answers) < COMPARED:
                result.answers[sentence] = answer
            if time.perf_counter() - start > seconds or (until and until.done()):
                break
        caller.close()

    await asyncio.gather(*(call() for _ in range(callers)))
    result.seconds = time.perf_counter() - start
    return result


def usage(server):
    """Return the resident megabytes and the CPU seconds of a server's processes."""
    family = [server, *server.children(recursive=True)]
    return sum(each.memory_info().rss for each in family) / 1e6, sum(
        sum(each.cpu_times()[:2]) for each in family
    )


async def measure(name, server, port, sentences, seconds):
    while (await Caller(port).check("The doctor prescribed a medcine."))[0] != 200:
        if server.poll() is not None:
            sys.exit(f"{name} did not start. See its log in the scratch home.")
        await asyncio.sleep(0.5)
    await load(port, sentences, seconds)
    before = usage(server)
    timed = asyncio.create_task(load(port, sentences, seconds))
    await asyncio.wait([timed], timeout=seconds / 2)
    halfway, result, after = usage(server), await timed, usage(server)
    flagged = sum(b'"matches":[{' in answer for answer in result.answers.values())
    print(f"{name:20}{result}")
    print(f"  memory at the start, middle and end: {before[0]:.0f}, {halfway[0]:.0f}, {after[0]:.0f} MB")
    print(f"  CPU time: {(after[1] - before[1]) / len(result.latencies) * 1000:.2f} ms a request")
    print(f"  answers with a match: {flagged} of the first {len(result.answers)}")
    plain = await load(port, sentences, seconds, kind=UrllibCaller)
    print(f"  urllib callers:   {plain}", flush=True)
    return result, plain


async def measure_ringspell(name, server, port, sentences, seconds):
    sentences = iter(sentences)
    document = "\n".join(islice(sentences, DOCUMENT_SENTENCES))
    result, plain = await measure(name, server, port, sentences, seconds)
    alone = await load(port, iter(result.answers), seconds, callers=1)
    same = sum(answer == result.answers[sentence] for sentence, answer in alone.answers.items())
    print(f"  one caller:       {alone}; {same} of {len(alone.answers)} answers are the same")
    long = asyncio.create_task(load(port, iter([document]), 0, callers=1))
    print(f"  beside a document:{await load(port, sentences, seconds, until=long)}")
    done = await long
    print(
        f"  the document: {len(document):,} characters, {done.seconds:.1f} s, {done.errors} errors",
        flush=True,
    )
    return result, plain


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


@contextmanager
def running(command, log, env=None):
    """Yield a server's process and its port."""
    port = free_port()
    with log.open("wb") as output:
        server = psutil.Popen([*command, "--port", str(port)], stdout=output, stderr=output, env=env)
    try:
        yield server, port
    finally:
        with suppress(psutil.NoSuchProcess):
            server.terminate()
        server.wait()


def ringspell_rate(arguments, sentences, neo4j=None):
    env = {name: value for name, value in os.environ.items() if not name.startswith(("RINGSPELL_", "NEO4J_"))}
    env["RINGSPELL_HOME"] = str(arguments.folder)
    command = [Path(sys.executable).with_name("ringspell"), "serve", "--lang", "en"]
    command += ["--workers", str(arguments.workers), *(["--neo4j", neo4j] if neo4j else [])]
    name = "ringspell, Neo4j" if neo4j else "ringspell"
    with running(command, arguments.folder / "ringspell.log", env) as (server, port):
        return {name: asyncio.run(measure_ringspell(name, server, port, sentences, arguments.seconds))}


def languagetool_rate(arguments, sentences):
    folder = arguments.folder / "languagetool"
    if not (folder / "lib").is_dir():
        folder.mkdir(exist_ok=True)
        (folder / "pom.xml").write_text(POM)
        goal = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies"
        subprocess.run(
            ["mvn", "-q", "-DincludeScope=runtime", "-DoutputDirectory=lib", goal], cwd=folder, check=True
        )
    command = [find_java(), "-cp", folder / "lib" / "*", "org.languagetool.server.HTTPServer"]
    with running(command, arguments.folder / "languagetool.log") as (server, port):
        same = iter(sentences[DOCUMENT_SENTENCES:])
        return asyncio.run(measure("LanguageTool 6.8", server, port, same, arguments.seconds))


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("text", type=Path)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--neo4j", action="store_true")
    parser.add_argument("--alone", action="store_true")
    parser.add_argument("--workers", type=int, default=1)
    parser.add_argument("--seconds", type=float, default=15, help="timed, after as many to warm up")
    arguments = parser.parse_args()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    sentences = misspelt_sentences(arguments.text)
    print(f"{len(sentences):,} sentences, {CALLERS} callers, {os.cpu_count()} cores", flush=True)

    rates = ringspell_rate(arguments, sentences)
    if arguments.neo4j:
        neo4j = LocalServer(arguments.folder)
        try:
            rates |= ringspell_rate(arguments, sentences, neo4j.start(free_port()))
        finally:
            neo4j.stop()
    if not arguments.alone:
        peer = languagetool_rate(arguments, sentences)
        for name, rounds in rates.items():
            kept, plain = (ours.rate / theirs.rate for ours, theirs in zip(rounds, peer, strict=True))
            print(f"{name}: {kept:.1f} times LanguageTool's requests a second, {plain:.1f} with urllib")


if __name__ == "__main__":
    main()
