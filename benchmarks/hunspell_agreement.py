"""Compare ringspell's verdicts with those of the `hunspell` program, on valid and mangled words.

python benchmarks/hunspell_agreement.py /usr/share/hunspell/de_DE.dic /usr/share/mythes/th_de_DE_v2.dat
"""

import json
import os
import random
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import click

from ringspell.packs.compounds import Compounds
from ringspell.packs.language import BUILT_IN
from ringspell_loaders.hunspell import read_hunspell

REQUIRED_AGREEMENT = 0.995
SHOWN_DISAGREEMENTS = 25
FILE = click.Path(exists=True, dir_okay=False, path_type=Path)


def thesaurus_words(thesaurus: Path) -> set[str]:
    """Return the words of a MyThes file, whose first line names its encoding."""
    encoding, _, entries = thesaurus.read_bytes().partition(b"\n")
    return set(re.findall(r"\w+", entries.decode(encoding.decode("utf-8-sig").strip())))


def mangle(word: str, letters: str, rng: random.Random) -> str:
    """Drop, add, change or swap a letter after the first. The result may happen to be a word."""
    at, letter = rng.randrange(1, len(word) - 1), rng.choice(letters)
    head, this, following, tail = word[:at], word[at], word[at + 1], word[at + 2 :]
    return (
        head + rng.choice([following, letter + this + following, letter + following, following + this]) + tail
    )


def sample(dic: Path, forms: set[str], thesaurus: set[str], size: int, seed: int) -> list[str]:
    """Return 25% forms, 25% compounds, 40% mangled ones and 10% thesaurus words that Hunspell refuses."""
    rng = random.Random(seed)
    listed = sorted(word for word in forms if word.isalpha() and len(word) > 2)
    letters = "".join(rng.choices(listed, k=1000)).lower()
    # Thesauri quote other scripts, which a checker of this language rightly passes over.
    alphabet = set(letters)
    unlisted = sorted(word for word in thesaurus - forms if len(word) > 2 and set(word.lower()) <= alphabet)
    refused = refused_by_hunspell(dic, unlisted)
    compounds = [word for word in unlisted if word not in refused and word.lower() not in forms]
    words = rng.choices(sorted(refused) or listed, k=size // 10)
    # In a language without compounds, forms take their share.
    for pool in (listed, compounds if len(compounds) >= size // 4 else listed):
        words += rng.sample(pool, min(size // 4, len(pool)))
        words += [mangle(word, letters, rng) for word in rng.choices(pool, k=size // 5)]
    return words


def refused_by_hunspell(dic: Path, words: list[str]) -> set[str]:
    command = ["hunspell", "-i", "utf-8", "-L", "-d", str(dic.with_suffix(""))]
    return set(run(command, "\n".join(words) + "\n", LC_ALL="C.UTF-8").split())


def refused_by_dictionary(words: list[str], forms: set[str], compounds: Compounds | None) -> set[str]:
    """Apply Hunspell's rules for capitals to the listed forms, then ask for a compound."""
    in_capitals = {form.upper() for form in forms} & set(words)
    return {
        word
        for word in words
        if not (word in forms or word in in_capitals or (word.istitle() and word.lower() in forms))
        and not (compounds and compounds.accepts(word))
    }


def refused_by_command(dic: Path, words: list[str], folder: Path) -> set[str]:
    """Build a pack in an empty home, and check the words with it, one a line."""
    ringspell, lang = str(Path(sys.executable).with_name("ringspell")), dic.stem.partition("_")[0]
    # Under a built-in language's name, the dictionary would be added to that language's own words.
    lang += "x" if lang in BUILT_IN else ""
    home, text = str(folder / "home"), folder / "words.txt"
    text.write_text("\n".join(words) + "\n", encoding="utf-8")
    run([ringspell, "pack", "build", lang, "--hunspell", str(dic)], RINGSPELL_HOME=home)
    output = run([ringspell, "check", str(text), "--lang", lang, "--format", "json"], RINGSPELL_HOME=home)
    return {words[json.loads(line)["line"] - 1] for line in output.splitlines()}


def run(command: list[str], text: str = "", **variables: str) -> str:
    environment = {name: value for name, value in os.environ.items() if name != "NEO4J_URI"} | variables
    result = subprocess.run(command, input=text, capture_output=True, encoding="utf-8", env=environment)
    # Status 1 with output means findings.
    if result.returncode and not (result.returncode == 1 and result.stdout):
        raise click.ClickException(f"{' '.join(command)} failed: {result.stderr}")
    return result.stdout


def report(name: str, words: list[str], ours: set[str], theirs: set[str]) -> float:
    agreement = sum((word in ours) == (word in theirs) for word in words) / len(words)
    print(f"{name}: agrees on {agreement:.2%}")
    for label, differing in (
        ("only hunspell refuses", theirs - ours),
        ("only ringspell refuses", ours - theirs),
    ):
        if differing:
            print(f"  {label} {len(differing)}: {' '.join(sorted(differing)[:SHOWN_DISAGREEMENTS])}")
    return agreement


def time_compounds(folder: Path, words: list[str], refused: list[str]) -> None:
    started = time.process_time()
    compounds = Compounds.open(folder)
    print(f"compounds: open {(time.process_time() - started) * 1000:.1f} ms CPU")
    for method, arguments in ((compounds.accepts, words), (compounds.near, refused)):
        started = time.process_time()
        for word in arguments:
            method(word)
        print(
            f"  {method.__name__} {(time.process_time() - started) * 1000 / len(arguments):.2f} ms CPU a word"
        )


@click.command(help=__doc__)
@click.argument("dic", type=FILE)
@click.argument("thesaurus", type=FILE)
@click.option("--words", "size", type=click.IntRange(100), default=10_000, show_default=True)
@click.option("--seed", default=1, show_default=True)
@click.option("--dictionary-only", is_flag=True, help="Build no pack: measure the forms and compounds alone.")
def main(dic: Path, thesaurus: Path, size: int, seed: int, dictionary_only: bool) -> None:
    started = time.process_time()
    dictionary = read_hunspell(dic)
    forms = {form.form for form in dictionary.forms()}
    print(f"{dic.name}: {len(forms):,} distinct forms in {time.process_time() - started:.1f} s CPU")
    words = sample(dic, forms, thesaurus_words(thesaurus), size, seed)
    theirs = refused_by_hunspell(dic, words)
    print(f"hunspell refuses {sum(word in theirs for word in words):,} of {len(words):,} words")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        compounds = Compounds.open(folder) if dictionary.write_compounds(folder) else None
        if compounds:
            time_compounds(folder, words, sorted(theirs))
        agreement = report(
            "forms and compounds", words, refused_by_dictionary(words, forms, compounds), theirs
        )
        if not dictionary_only:
            agreement = report("ringspell check", words, refused_by_command(dic, words, folder), theirs)
    sys.exit(agreement < REQUIRED_AGREEMENT)


if __name__ == "__main__":
    main()
