"""What a request costs when the store holds many customers' private sources, against when it holds one.

    python benchmarks/customers.py TEXT FOLDER [--neo4j] [--customers N] [--requests N]

TEXT is English prose, as for service.py. FOLDER is a scratch home. Each customer has a key, and a private
source of 5,000 invented words. Every word is linked to another of them, and every tenth to a word of the
text. A request is a sentence with one seeded misspelling, and one of the customer's own words, misspelt too.
Each row has a new server and the same sentences, and the customers take turns. CPU time and memory are the
server's, without Neo4j's.
"""

import argparse
import asyncio
import json
import os
import random
import re
import statistics
import sys
import time
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from ringspell.graph.stores import open_store
from ringspell.knowledge.keys import add_key, list_keys, remove_key
from ringspell.packs.pack import Pack
from ringspell.settings import Settings
from ringspell_cypher.model import Link, Relation
from ringspell_cypher.server.local import LocalServer
from service import CALLERS, Caller, free_port, misspelt_sentences, running, usage

WORDS = 5_000
SYLLABLES = [onset + vowel for onset in "bdfgklmnprstvz" for vowel in "aeiou"]


class Customer(NamedTuple):
    key: str
    words: list[str]


def add_customer(store, number, english):
    chance, words = random.Random(number), {}
    while len(words) < WORDS:
        words["".join(chance.choices(SYLLABLES, k=chance.randint(4, 5)))] = None
    words = list(words)
    links = [Link(word, Relation.RELATED, words[place - 1]) for place, word in enumerate(words)]
    links += [Link(word, Relation.BROADER, chance.choice(english)) for word in words[::10]]
    store.load("en", f"customer-{number}", links, private=True)
    return Customer(add_key(store, f"customer-{number}", [f"customer-{number}"]), words)


def remove_customers(store, home):
    for key in list_keys(store):
        remove_key(store, key.name, home)
        for source in key.sources:
            store.unload("en", source)


async def ask(port, customers, sentences, callers):
    """Return each request's wall time, and the share that got the customer's own word first."""
    waiting, latencies, right = enumerate(sentences), [], []

    async def call():
        caller = Caller(port)
        for number, sentence in waiting:
            key, words = customers[number % len(customers)]
            word = words[number % WORDS]
            sent = time.perf_counter()
            status, answer = await caller.check(f"{sentence} See the {word[:3]}{word[4:]}.", apiKey=key)
            latencies.append(time.perf_counter() - sent)
            assert status == 200, answer
            right.append(
                any(each["replacements"][:1] == [{"value": word}] for each in json.loads(answer)["matches"])
            )
        caller.close()

    await asyncio.gather(*(call() for _ in range(callers)))
    return latencies, statistics.mean(right)


async def measure(server, port, customers, sentences, count):
    """Return the median wall time and the CPU time of a lone caller's request."""
    while (await Caller(port).check("Ready.", apiKey=customers[0].key))[0] != 200:
        if server.poll() is not None:
            sys.exit("The server did not start. See its log in the scratch home.")
        await asyncio.sleep(0.5)
    first, _ = await ask(port, customers, sentences[:count], 1)
    print(f"  a customer's first request: {statistics.median(first[: len(customers)]) * 1000:.0f} ms")
    figures = []
    for turn, callers in enumerate((1, CALLERS), 1):
        (_, cpu_before), start = usage(server), time.perf_counter()
        latencies, right = await ask(port, customers, sentences[turn * count :][:count], callers)
        seconds, (memory, cpu) = time.perf_counter() - start, usage(server)
        wall, work = statistics.median(latencies), (cpu - cpu_before) / count
        figures.append((wall, work))
        print(
            f"  {callers:2} at once: median {wall * 1000:.1f} ms, CPU {work * 1000:.2f} ms,"
            f" {count / seconds:.0f} requests/s, {memory:.0f} MB, own word first in {right:.1%}",
            flush=True,
        )
    return figures[0]


def compare(arguments, neo4j=None):
    sentences = misspelt_sentences(arguments.text)[: 3 * arguments.requests]
    assert len(sentences) == 3 * arguments.requests, "The text is too short."
    english = sorted(set(re.findall(r"\b[a-z]{5,}\b", " ".join(sentences))))
    env = {name: value for name, value in os.environ.items() if not name.startswith(("RINGSPELL_", "NEO4J_"))}
    env["RINGSPELL_HOME"] = str(arguments.folder)
    command = [Path(sys.executable).with_name("ringspell"), "serve", "--lang", "en"]
    command += ["--neo4j", neo4j] if neo4j else []
    settings, customers, rows = Settings(home=arguments.folder, neo4j=neo4j), [], []
    with closing(open_store(settings)) as store:
        Pack.provide(settings, "en", store)
        remove_customers(store, settings.home)
        for wanted in (1, arguments.customers):
            customers += [add_customer(store, number, english) for number in range(len(customers), wanted)]
            print(f"Private sources: {wanted}", flush=True)
            with running(command, arguments.folder / "ringspell.log", env) as (server, port):
                rows.append(asyncio.run(measure(server, port, customers, sentences, arguments.requests)))
    wall, cpu = (many / one for one, many in zip(*rows, strict=True))
    print(f"A lone request takes {wall:.2f} times the wall time, and {cpu:.2f} times the CPU time.")


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("text", type=Path)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--neo4j", action="store_true", help="on a local Neo4j, not the embedded store")
    parser.add_argument("--customers", type=int, default=200)
    parser.add_argument("--requests", type=int, default=1000, help="timed, after as many to warm up")
    arguments = parser.parse_args()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    if not arguments.neo4j:
        return compare(arguments)
    neo4j = LocalServer(arguments.folder)
    try:
        return compare(arguments, neo4j.start(free_port()))
    finally:
        neo4j.stop()


if __name__ == "__main__":
    main()
