"""Write a thesaurus as SKOS, in Turtle."""

from collections.abc import Iterator
from typing import IO
from urllib.parse import quote

from pyoxigraph import Literal, NamedNode, RdfFormat, Triple, serialize

from ringspell.errors import InputError
from ringspell_loaders.ontology.readers.rdf import RDF_TYPE, SKOS
from ringspell_loaders.thesaurus.model import Thesaurus
from ringspell_loaders.thesaurus.network import Network

BASE = "urn:ringspell:thesaurus:"

_TYPE = NamedNode(RDF_TYPE)
_SCHEME = NamedNode(f"{BASE}scheme")


def write_skos(thesaurus: Thesaurus, output: IO[bytes], lang: str | None) -> None:
    """Write descriptors as concepts, non-descriptors as their labels, and groups as collections."""
    try:
        Literal("", language=lang)
    except ValueError:
        raise InputError(f'"{lang}" is not a language tag. Give one such as uk or en-GB.') from None
    triples = dict.fromkeys(_triples(thesaurus, lang))
    by_subject = sorted(triples, key=lambda triple: str(triple.subject))
    serialize(by_subject, output, RdfFormat.TURTLE, prefixes={"skos": SKOS})


def _triples(thesaurus: Thesaurus, lang: str | None) -> Iterator[Triple]:
    network = Network(thesaurus)

    def concept(term: str) -> NamedNode:
        return _node("concept", network.lemma(term))

    yield Triple(_SCHEME, _TYPE, _skos("ConceptScheme"))
    for lemma in _concepts(network):
        node = _node("concept", lemma)
        yield Triple(node, _TYPE, _skos("Concept"))
        yield Triple(node, _skos("prefLabel"), Literal(network.spellings[lemma], language=lang))
        yield Triple(node, _skos("inScheme" if lemma in network.broader else "topConceptOf"), _SCHEME)
    for lemma, choices in network.choices.items():
        for choice in choices:
            # SKOS has no combinations. A hidden label leads a search to each part, yet doesn't name it.
            label = _skos("altLabel" if len(choice) == 1 else "hiddenLabel")
            for part in choice:
                if part != lemma:
                    yield Triple(
                        _node("concept", part), label, Literal(network.spellings[lemma], language=lang)
                    )
    for group in thesaurus.groups:
        yield Triple(_node("group", group.number), _skos("prefLabel"), Literal(group.name, language=lang))
        yield from _collection(group.number)
    for article in filter(lambda article: article.is_descriptor, network.articles):
        node = concept(article.term)
        yield from (Triple(node, _skos("scopeNote"), Literal(note, language=lang)) for note in article.notes)
        for reference in article.references:
            if reference.role != "synonym":
                yield Triple(node, _skos(reference.role), concept(reference.term))
        if article.group:
            yield from _collection(article.group)
            yield Triple(_node("group", article.group), _skos("member"), node)


def _concepts(network: Network) -> dict[str, None]:
    """List the descriptors, and the terms that references take for descriptors."""
    cited = (
        network.lemma(reference.term)
        for article in network.articles
        for reference in article.references
        if reference.role != "synonym"
    )
    return dict.fromkeys([*network.descriptors, *cited])


def _collection(number: str) -> Iterator[Triple]:
    yield Triple(_node("group", number), _TYPE, _skos("Collection"))
    yield Triple(_node("group", number), _skos("notation"), Literal(number))


def _node(kind: str, name: str) -> NamedNode:
    return NamedNode(f"{BASE}{kind}:{quote(name, safe='')}")


def _skos(name: str) -> NamedNode:
    return NamedNode(SKOS + name)
