"""A project's documents, with the typos that its contributors later corrected put back in their places."""

import io
import re
import tarfile
from collections import defaultdict
from collections.abc import Iterator

from rapidfuzz.distance import OSA

from making.errors import Error, changed_words, with_kinds
from making.sources import Sources, unknown_words

_MOST_EDITS = 2
"""A greater change is more often a choice of another word than a correction."""


def with_typos(
    sources: Sources, repository: str, commit: str, pattern: str, lang: str
) -> tuple[dict[str, str], list[tuple[str, int, str, str, str]]]:
    """Return the texts by path, and a row for each typo: path, start, wrong, right and kind."""
    archive = sources.git(repository, "archive", commit, "--", pattern, history=True)
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        texts = {file.name: files.extractfile(file).read().decode() for file in files if file.isfile()}
    log = sources.git(repository, "log", "-p", "-U0", "--format=", commit, "--", pattern)
    mended = dict(_corrections(log.decode(errors="replace")))
    kinds = dict(with_kinds(mended.values(), lang))
    unknown = unknown_words({error.right for error in kinds}, lang)
    rows = []
    for path, text in texts.items():
        lines, start = text.split("\n"), 0
        for number, line in enumerate(lines):
            if (error := mended.get((path, line))) in kinds and error.right not in unknown:
                lines[number] = error.text
                rows.append((path, start + error.start, error.wrong, error.right, kinds[error]))
            start += len(lines[number]) + 1
        texts[path] = "\n".join(lines)
    return texts, rows


def _corrections(log: str) -> Iterator[tuple[tuple[str, str], Error]]:
    """Yield (path, corrected line) with the error, for each line in which a commit respelt one word alone."""
    for diff in re.split(r"^diff --git ", log, flags=re.MULTILINE):
        header, *hunks = re.split(r"^@@.*\n", diff, flags=re.MULTILINE)
        path = re.search(r"^\+\+\+ b/([^\t\n]*)", header, re.MULTILINE)
        for hunk in hunks if path else ():
            sides = defaultdict(list)
            for line in hunk.split("\n"):
                sides[line[:1]].append(line[1:])
            for old, new in zip(sides["-"], sides["+"], strict=False):
                for error in changed_words(old, new)[:1]:
                    alone = old[: error.start] + error.right + old[error.start + len(error.wrong) :] == new
                    if alone and OSA.distance(error.wrong, error.right) <= _MOST_EDITS:
                        yield (path[1], new), error
