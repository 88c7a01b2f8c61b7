"""The index of an attached graph's names. Its folder has one index, and a file that says which and when."""

import os
import pickle
import shutil
import subprocess
import sys
import threading
from contextlib import closing, suppress
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ringspell.graph.nodes import NamedNodes, Nodes
from ringspell.knowledge.indexes import read_index, write_index
from ringspell.knowledge.names import Named, Names, index_names
from ringspell.knowledge.own_words import OwnWords, index_own_words
from ringspell.packs.pack import Pack
from ringspell_cypher.attached.graph import AttachedGraph
from ringspell_cypher.disk import DRAFT_PREFIX, written_aside

_LATEST = "latest"


class AttachedIndex(NamedTuple):
    nodes: Nodes
    names: Names
    words: OwnWords


class Indexed(NamedTuple):
    """An index, and the bookmark from before its names were read."""

    arrays: AttachedIndex
    digest: str
    bookmark: str


def kept_index(folder: Path) -> Indexed | None:
    """Open the index that this process or another last wrote."""
    with suppress(OSError, ValueError):
        digest, bookmark = (folder / _LATEST).read_text("utf-8").split(" ", 1)
        if arrays := read_index(folder / digest, AttachedIndex):
            return Indexed(arrays, digest, bookmark)
    return None


def index_attached(graph: AttachedGraph, pack: Pack, folder: Path, bookmark: str) -> Indexed:
    """Read the names, and index them unless they are as before."""
    found = NamedNodes.of(graph.pages())
    target = folder / found.digest
    arrays = read_index(target, AttachedIndex) or write_index(target, _built(found, pack))
    with suppress(OSError):
        with written_aside(folder / _LATEST) as draft:
            draft.write_text(f"{found.digest} {bookmark}", "utf-8")
        for path in folder.iterdir():
            if path.name not in {found.digest, _LATEST} and not path.name.startswith(DRAFT_PREFIX):
                shutil.rmtree(path, ignore_errors=True)
    return Indexed(arrays, found.digest, bookmark)


def index_in_child(
    graph: AttachedGraph, pack: Pack, folder: Path, bookmark: str, stop: threading.Event
) -> None:
    """Do as `index_attached` does in another process. Only `kept_index` tells whether that worked.

    `multiprocessing` would run the main module of the user's program again.
    """
    command = [sys.executable, "-P", "-c", f"from {__name__} import _child; _child()"]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
    with (
        suppress(OSError),
        subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            env=environment,
        ) as child,
    ):
        assert child.stdin
        # Through a pipe, since the graph comes with its login.
        with child.stdin:
            pickle.dump((graph, pack.folder.parents[2], pack.lang, folder, bookmark), child.stdin)
        while child.poll() is None:
            if stop.wait(0.1):
                child.terminate()
                return


def _child() -> None:
    graph, home, lang, folder, bookmark = pickle.load(sys.stdin.buffer)
    with closing(graph):
        index_attached(graph, Pack.open(home, lang), folder, bookmark)


def _built(found: NamedNodes, pack: Pack) -> AttachedIndex:
    nodes, spellings = Nodes.of(found, pack.lang)
    lexemes = np.fromiter(spellings, np.int64)
    lexeme_of, numbers = nodes.nodes_of_lexeme.take(lexemes)
    popularity, degrees = np.zeros(len(lexemes)), np.zeros(len(lexemes), np.int64)
    np.maximum.at(popularity, lexeme_of, nodes.popularity[numbers])
    np.maximum.at(degrees, lexeme_of, nodes.degrees[numbers])
    named = Named(list(spellings.values()), nodes.ids[lexemes], popularity, degrees)
    return AttachedIndex(
        nodes, index_names(named, pack.lexicon), index_own_words(pack, named.spellings, labels=True)
    )
