"""CPU time and peak memory of finding the prose, at two sizes, in paragraphs and as one line.

    python benchmarks/documents.py [--megabytes 1 10] [--markup markdown ...]

Each figure comes from a fresh process. Growth is the larger time over the smaller, for each megabyte:
1.0 is linear.
"""

import argparse
import resource
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

from ringspell.documents.prose import extract

SENTENCE = "The doctor prescribed {} for the patient and told him to rest until the {} had passed, "
INLINE = {
    "text": ("a tonic", "fever"),
    "markdown": ("*a tonic*", "[`fever`](https://example.org)"),
    "html": ("<em>a tonic</em>", '<a href="/fever">fi&egrave;vre</a>'),
    "latex": (r"\emph{a tonic}", r"fever~\cite{key}"),
    "rst": ("*a tonic*", ":ref:`fever`"),
    "python": ("a tonic", "`fever`"),
    "mdx": ("<Drug dose={2}>a tonic</Drug>", "{props.illness}"),
    "asciidoc": ("*a tonic*", "xref:fever.adoc[fever]"),
    "org": ("/a tonic/", "[[file:fever.org][fever]]"),
    "typst": ("#emph[a tonic]", '#link("https://example.org")[fever]'),
    "notebook": ("*a tonic*", "[`fever`](https://example.org)"),
    "gettext": ("a &tonic", "%(illness)s"),
    "commit": ("`a tonic`", "`fever`"),
}
BLOCK = {
    "html": "<p>{}</p>\n",
    "python": "# {}\nrest(days=3)\n",
    "rst": "- {}\n\nRest.\n\n",
    "gettext": 'msgid "key"\nmsgstr "{}"\n\n',
    "notebook": '{{"cell_type": "markdown", "source": ["{}\\n"]}},\n',
}
FILE = {"notebook": '{{"cells": [{}{{}}]}}'}


def sample(markup: str, size: int, one_line: bool) -> str:
    sentence = SENTENCE.format(*INLINE[markup])
    block = BLOCK.get(markup, "{}\n\n")
    paragraph = block.format(sentence * (size // len(sentence) if one_line else 4))
    return FILE.get(markup, "{}").format(paragraph * (1 if one_line else size // len(paragraph)))


def measure(markup: str, megabytes: float, one_line: bool) -> tuple[float, float]:
    extract(sample(markup, 1000, one_line), markup)
    text = sample(markup, int(megabytes * 10**6), one_line)
    started = time.process_time()
    extract(text, markup)
    return time.process_time() - started, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--megabytes", nargs=2, type=float, default=[1, 10])
    parser.add_argument("--markup", nargs="+", choices=INLINE, default=list(INLINE))
    arguments = parser.parse_args()
    small, large = arguments.megabytes
    print(f"| markup | layout | {small:g} MB | {large:g} MB | growth |")
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
        for markup in arguments.markup:
            for one_line in (False, True):
                runs = [pool.submit(measure, markup, size, one_line).result() for size in (small, large)]
                cells = " | ".join(f"{seconds:.2f} s, {peak:.0f} MiB" for seconds, peak in runs)
                growth = (runs[1][0] / large) / (runs[0][0] / small)
                layout = "one line" if one_line else "paragraphs"
                print(f"| {markup} | {layout} | {cells} | {growth:.1f} |", flush=True)


if __name__ == "__main__":
    main()
