"""A made-up language, built and loaded as a user's own would be."""

from contextlib import closing

from ringspell import Corrector, Settings
from ringspell.graph.stores import open_store
from ringspell.packs.pack import Inputs
from ringspell_cypher.model import Link, Relation
from ringspell_loaders.packs.building import build_pack

LANG = "xx"


def made_up(folder, words, links=(), corpus=None, **overrides):
    """Open a corrector on the lines of a word list, and on links written as "captain related boat"."""
    (folder / "words.txt").write_text("\n".join(words), "utf-8")
    (folder / "corpus.txt").write_text(corpus or "", "utf-8")
    inputs = Inputs(words=folder / "words.txt", corpus=(folder / "corpus.txt",) if corpus else ())
    settings = Settings(home=folder / "home")
    build_pack(settings.home, LANG, inputs)
    load_links(settings, links)
    return Corrector.open(LANG, settings, **overrides)


def load_links(settings, links):
    records = [
        Link(word, Relation[relation.upper()], other) for word, relation, other in map(str.split, links)
    ]
    with closing(open_store(settings)) as store:
        store.load(LANG, "links", records)


def offered(corrector, text, **overrides):
    """Return the text, score and ring of each suggestion for the only finding."""
    (finding,) = corrector.using(**overrides).check(text)
    return [(each.text, each.score, each.ring) for each in finding.suggestions]
