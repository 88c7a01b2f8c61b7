"""Time loads and hops on both stores, in one run, on seeded graphs.

    python benchmarks/load.py FOLDER [--neo4j] [--million]

FOLDER is a scratch home. With --neo4j a local server with a 2 GB heap runs in it, and the load is compared
with plain batched writes of the same graph. CPU time is that of this process and the server together.
"""

import argparse
import resource
import socket
import time
from contextlib import ExitStack, closing
from itertools import islice
from pathlib import Path

import numpy as np
import psutil

from ringspell.graph.stores import open_store
from ringspell.settings import Settings
from ringspell_cypher.model import Entry, Link, Relation, lexeme_id
from ringspell_cypher.server.local import LocalServer

LANG = "benchmark"
BATCH = 20_000
ENGLISH = (76_000, 730_000)
MILLION = (250_000, 1_000_000)
TYPE_SHARES = [0.1, 0.1, 0.02, 0.02, 0.05, 0.05, 0.6, 0.06]


def links(lexemes, relations):
    """Yield links whose ends follow a Zipf law, as words do."""
    chance, types = np.random.default_rng(1), list(Relation)
    shares = (np.arange(lexemes) + 30.0) ** -0.85
    for start in range(0, relations, BATCH):
        size = min(BATCH, relations - start)
        ends = chance.choice(lexemes, (2, size), p=shares / shares.sum()).tolist()
        kinds, weights = chance.choice(8, size, p=TYPE_SHARES).tolist(), chance.random(size).tolist()
        for a, b, kind, weight in zip(*ends, kinds, weights, strict=True):
            yield Link(f"word{a}", types[kind], f"word{b}", weight)


class Clock:
    def __init__(self, store_name, server=None):
        self.store_name, self.server = store_name, server

    def now(self):
        served = sum(self.server.cpu_times()[:2]) if self.server else 0
        return np.array([time.perf_counter(), time.process_time() + served])

    def time(self, step, call, rounds=1):
        """Print and return the mean of the rounds, after as many to warm up if there are several."""
        for _ in range(rounds if rounds > 1 else 0):
            call()
        start = self.now()
        for _ in range(rounds):
            call()
        wall, cpu = spent = (self.now() - start) / rounds
        print(f"{self.store_name:9}{step:44}{wall * 1000:10.2f} ms wall{cpu * 1000:10.2f} ms CPU", flush=True)
        return spent


def measure(store, clock, size):
    def ids(first, count):
        return [lexeme_id(LANG, f"word{number}") for number in range(first, first + count)]

    sentence, document, everything = ids(500, 6), ids(200, 1100), ids(0, size[0])
    times = {"load": clock.time("load", lambda: store.load(LANG, "pack:graph", links(*size)))}
    print(f"  {store.sources(LANG)[0].relations:,} distinct relations; peak memory {peak_megabytes()} MB")
    hop = sum(len(near.ids) for near in store.neighbours(LANG, document).values())
    steps = [
        ("sources", lambda: store.sources(LANG), 500),
        ("neighbours of 6 lexemes", lambda: store.neighbours(LANG, sentence), 500),
        (f"neighbours of 1,100 lexemes, {hop:,} links", lambda: store.neighbours(LANG, document), 15),
        ("neighbours of all", lambda: store.neighbours(LANG, everything), 1),
        ("add a personal word", lambda: store.amend(LANG, "personal", [Entry("zx", "zx")], []), 5),
        ("stream all links", lambda: sum(1 for _ in store.links(LANG, "pack:graph")), 1),
        ("unload", lambda: store.unload(LANG, "pack:graph"), 1),
    ]
    return times | {step: clock.time(step, call, rounds) for step, call, rounds in steps}


def plain_writes(driver, size):
    """Write the graph the usual way: nodes, then relationships, with no way to undo."""
    names = iter({name for link in links(*size) for name in (link.word, link.related)})
    while batch := list(islice(names, BATCH)):
        driver.execute_query("UNWIND $names AS name MERGE (:PlainLexeme {lemma: name})", names=batch)
    stream = links(*size)
    while batch := list(islice(stream, BATCH)):
        driver.execute_query(
            "UNWIND $rows AS row MATCH (a:PlainLexeme {lemma: row[0]}) MATCH (b:PlainLexeme {lemma: row[1]}) "
            "CREATE (a)-[:RELATED {source: 'plain', weight: row[2]}]->(b)",
            rows=[[link.word, link.related, link.weight] for link in batch],
        )


def on_neo4j(home, size):
    from neo4j import GraphDatabase

    server = LocalServer(home)
    with ExitStack() as stack:
        if not server.status().running:
            stack.callback(server.stop)
            with socket.create_server(("127.0.0.1", 0)) as free:
                port = free.getsockname()[1]
            server.start(port)
        uri, clock = server.start(), Clock("neo4j", psutil.Process(server.files.state()["pid"]))
        store = stack.enter_context(closing(open_store(Settings(home=home, neo4j=uri))))
        times = measure(store, clock, size)

        driver = stack.enter_context(GraphDatabase.driver(uri, auth=("neo4j", server.files.read_password())))
        driver.execute_query("CREATE CONSTRAINT IF NOT EXISTS FOR (a:PlainLexeme) REQUIRE a.lemma IS UNIQUE")
        print_ratio(
            "load / plain writes", times["load"] / clock.time("plain", lambda: plain_writes(driver, size))
        )
        with driver.session() as session:
            for pattern in ("(:PlainLexeme)-[x]->()", "(x:PlainLexeme)"):
                session.run(
                    f"MATCH {pattern} CALL (x) {{ DELETE x }} IN TRANSACTIONS OF {BATCH} ROWS"
                ).consume()
    return times


def peak_megabytes():
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024


def print_ratio(name, ratio):
    print(f"{name:64}{ratio[0]:6.2f} wall{ratio[1]:6.2f} CPU", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--neo4j", action="store_true")
    parser.add_argument("--million", action="store_true", help="default: the size of the English graph")
    arguments = parser.parse_args()
    size = MILLION if arguments.million else ENGLISH
    with closing(open_store(Settings(home=arguments.folder))) as store:
        embedded = measure(store, Clock("embedded"), size)
    if arguments.neo4j:
        for step, spent in on_neo4j(arguments.folder, size).items():
            print_ratio(f"neo4j / embedded: {step}", spent / embedded[step])


if __name__ == "__main__":
    main()
