"""Fetch or make the benchmarks' DATA from public sources, and say where to get what can't be fetched.

    python benchmarks/get_data.py DATA [FILE ...] [--github URL]

It needs git, and Hunspell with English, Ukrainian and Russian. A file that DATA has already is kept, so run
it again after bringing what it asked for. Raw downloads stay in DATA/sources. docs/speed.md lists the files.
"""

import argparse
import io
import lzma
import sys
import tarfile
import zipfile
from collections.abc import Iterable
from functools import partial
from itertools import chain
from pathlib import Path

from making import errors, history
from making.sources import MissingError, Sources

from ringspell.errors import RingspellError
from ringspell.packs.language import built_in
from ringspell_cypher.disk import written_aside
from ringspell_loaders.sources.packages import UA_GEC, fetch

UD_RELEASE = "r2.16"
TREEBANKS = {"en": ("UD_English-EWT", "en_ewt"), "uk": ("UD_Ukrainian-ParlaMint", "uk_parlamint")}
UAT_BLOB = "ef88e9bebf8c06ab0b4e2f552ddfaeb43f25a313"
"""Git's hash of the version of UAT.rdf that was measured on."""
PROJECTS = {
    "peps": ("python/peps", "ba4deeb", "*.rst", "en"),
    "javascript-uk": ("javascript-tutorial/uk.javascript.info", "6145726", "*.md", "uk"),
    "javascript-ru": ("javascript-tutorial/ru.javascript.info", "c7f7876", "*.md", "ru"),
}
CLEAN_WORDS = {"en": 50_000, "uk": 17_800}
CORPUS_WORDS = 2_500_000


def treebank(sources: Sources, lang: str) -> list[tuple[str, bool, list[errors.Error]]]:
    repository, stem = TREEBANKS[lang]
    names = (f"{UD_RELEASE}:{stem}-ud-{part}.conllu" for part in ("dev", "test", "train"))
    parts = (sources.git(f"UniversalDependencies/{repository}", "show", name).decode() for name in names)
    return [sentence for part in parts for sentence in errors.treebank_sentences(part)]


def web_errors(sources: Sources) -> bytes:
    return case_file(chain.from_iterable(typos for _, _, typos in treebank(sources, "en")), "en")


def learner_errors(sources: Sources) -> bytes:
    advice = "Take JFLEG's {} from the example data of https://github.com/ai-forever/sage"
    written, corrected = (
        sources.brought(f"jfleg-{side}.txt", advice.format(side)).read_text("utf-8").splitlines()
        for side in ("sources", "corrections")
    )
    if len(written) != len(corrected):
        raise MissingError("JFLEG's two files differ in their number of lines. Get them again.")
    return case_file(chain.from_iterable(map(errors.changed_words, written, corrected)), "en")


def ukrainian_errors(sources: Sources) -> bytes:
    return case_file(errors.held_out_of_ua_gec(fetch([UA_GEC], sources.folder)[UA_GEC]), "uk")


def astronomy_errors(sources: Sources) -> bytes:
    if not (thesaurus := sources.folder.parent / "formats" / "UAT.rdf").exists():
        raise MissingError("It is made from formats/UAT.rdf, so get that first.")
    return case_file(errors.planted_in_definitions(thesaurus, built_in("en")), "en")


def clean_text(lang: str, sources: Sources) -> bytes:
    lines = (f"{text}\n" for text, marked, _ in treebank(sources, lang) if not marked)
    return first_words(dict.fromkeys(lines), CLEAN_WORDS[lang])


def edited_prose(sources: Sources) -> bytes:
    advice = "Download the Open American National Corpus as a zip from https://anc.org/data/oanc/download/"
    with zipfile.ZipFile(sources.brought("OANC.zip", advice)) as corpus:
        names = sorted(name for name in corpus.namelist() if "/written" in name and name.endswith(".txt"))
        return lzma.compress(first_words((corpus.read(name).decode() for name in names), CORPUS_WORDS))


def project_archive(name: str, sources: Sources) -> bytes:
    texts, _ = history.with_typos(sources, *PROJECTS[name])
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w:xz") as archive:
        for path, text in texts.items():
            member = tarfile.TarInfo(f"{name}/{path}")
            member.size = len(content := text.encode())
            archive.addfile(member, io.BytesIO(content))
    return packed.getvalue()


def project_typos(name: str, sources: Sources) -> bytes:
    return table(["path", "start", "wrong", "right", "kind"], history.with_typos(sources, *PROJECTS[name])[1])


def case_file(found: Iterable[errors.Error], lang: str) -> bytes:
    rows = ((*error, kind) for error, kind in errors.with_kinds(found, lang))
    return table([*errors.Error._fields, "kind"], rows)


def table(header: list[str], rows: Iterable[tuple]) -> bytes:
    lines = ("\t".join(str(cell).replace("\t", " ") for cell in row) + "\n" for row in [header, *rows])
    return "".join(lines).encode()


def first_words(texts: Iterable[str], words: int) -> bytes:
    taken = []
    for text in texts:
        taken.append(text)
        if (words := words - len(text.split())) <= 0:
            break
    return "".join(taken).encode()


RECIPES = {
    "formats/UAT.rdf": lambda sources: sources.git("astrothesaurus/UAT", "cat-file", "blob", UAT_BLOB),
    "errors/en-astronomy.tsv": astronomy_errors,
    "errors/en-web.tsv": web_errors,
    "errors/en-learner.tsv": learner_errors,
    "errors/uk.tsv": ukrainian_errors,
    **{f"clean/{lang}.txt": partial(clean_text, lang) for lang in CLEAN_WORDS},
    "corpus/en-oanc.txt.xz": edited_prose,
    **{f"projects/{name}.tar.xz": partial(project_archive, name) for name in PROJECTS},
    **{f"projects/{name}.tsv": partial(project_typos, name) for name in PROJECTS},
}


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("data", type=Path, metavar="DATA")
    parser.add_argument("files", nargs="*", metavar="FILE", help="default: all of\n" + "\n".join(RECIPES))
    parser.add_argument("--github", default="https://github.com", metavar="URL", help="a mirror")
    given = parser.parse_args(arguments)
    if unknown := set(given.files) - set(RECIPES):
        parser.error(f"there is no recipe for {min(unknown)}. See --help.")
    sources, status = Sources(given.data / "sources", given.github), 0
    sources.folder.mkdir(parents=True, exist_ok=True)
    for name in given.files or RECIPES:
        if (target := given.data / name).exists():
            print(f"{name}: kept")
            continue
        try:
            content = RECIPES[name](sources)
        except (MissingError, RingspellError, zipfile.BadZipFile) as error:
            print(f"{name}: MISSING. {error}".replace("\n", "\n    "), flush=True)
            status = 1
        else:
            target.parent.mkdir(exist_ok=True)
            with written_aside(target) as draft:
                draft.write_bytes(content)
            print(f"{name}: made", flush=True)
    return status


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
