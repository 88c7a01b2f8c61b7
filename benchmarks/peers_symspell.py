"""symspellpy with its own English dictionary, behind `-a` and `-l`, so that peers.py can run it as a peer."""

import os
import re
import sys
from importlib.resources import files

from symspellpy import SymSpell, Verbosity

WORD = re.compile(r"[A-Za-z]+(?:'[A-Za-z]+)*")


def main() -> None:
    speller = SymSpell(max_dictionary_edit_distance=2)
    speller.load_dictionary(str(files("symspellpy") / "frequency_dictionary_en_82_765.txt"), 0, 1)
    if "-l" in sys.argv:
        print(
            *(word for word in WORD.findall(sys.stdin.read()) if word.lower() not in speller.words), sep="\n"
        )
        return
    print("@(#) symspellpy", flush=True)
    for line in filter(lambda line: line.startswith("^"), sys.stdin):
        for word in WORD.finditer(line):
            if word[0].lower() not in speller.words:
                terms = [each.term for each in speller.lookup(word[0].lower(), Verbosity.CLOSEST)]
                offer = f"& {word[0]} {len(terms)} {word.start()}: {', '.join(terms)}"
                print(offer if terms else f"# {word[0]} {word.start()}")
        print(flush=True)
    os._exit(0)  # Freeing the index would count as time spent on the words.


if __name__ == "__main__":
    main()
