"""The structural faults of a thesaurus. docs/thesaurus.md lists the rules."""

from collections.abc import Iterator

from ringspell_loaders.thesaurus.model import Article, Fault, Reference, Role, Thesaurus
from ringspell_loaders.thesaurus.network import Network

MAX_CYCLE_SHOWN = 12
"""Terms of a cycle that its message names."""

_BACK: dict[Role, Role] = {
    "broader": "narrower",
    "narrower": "broader",
    "related": "related",
    "synonym": "use",
    "use": "synonym",
}
_CALLED: dict[Role, str] = {
    "broader": "a broader term",
    "narrower": "a narrower term",
    "related": "an associated term",
    "synonym": "a synonym",
    "use": "the descriptor to use",
    "together": "a descriptor to use",
}


def find_faults(thesaurus: Thesaurus) -> list[Fault]:
    """Return every fault, in the order of the lines."""
    network = Network(thesaurus)
    return sorted(
        [*thesaurus.faults, *_duplicates(network), *_groups(thesaurus), *_links(network), *_cycles(network)]
    )


def _duplicates(network: Network) -> Iterator[Fault]:
    first_lines: dict[str, int] = {}
    for article in network.articles:
        lemma = network.lemma(article.term)
        if lemma in first_lines:
            message = (
                f'"{article.term}" is defined twice: it already has an article at line {first_lines[lemma]}.'
            )
            yield Fault(article.line, "duplicate-descriptor", message)
        first_lines.setdefault(lemma, article.line)


def _groups(thesaurus: Thesaurus) -> Iterator[Fault]:
    first_lines: dict[str, int] = {}
    for group in thesaurus.groups:
        if group.number in first_lines:
            message = f"group {group.number} is already named at line {first_lines[group.number]}."
            yield Fault(group.line, "duplicate-group", message)
        first_lines.setdefault(group.number, group.line)
    for article in thesaurus.articles:
        if article.group and article.group not in first_lines:
            message = f'"{article.term}" is in group {article.group}, which no line names.'
            yield Fault(article.line, "unknown-group", message)


def _links(network: Network) -> Iterator[Fault]:
    lemma = network.lemma
    stated = {
        (
            lemma(article.term),
            "use" if reference.role == "together" else reference.role,
            lemma(reference.term),
        )
        for article in network.articles
        for reference in article.references
    }
    for article in network.articles:
        combined = {term for choice in article.choices() if len(choice) > 1 for term in choice}
        for reference in article.references:
            if fault := _wrong_target(network, article, reference):
                yield fault
            elif reference.term not in combined:
                back = _BACK[reference.role]
                # Some thesauri give synonyms no articles at all, and that is a style rather than a fault.
                is_expected = back != "use" or network.non_descriptors
                if is_expected and (lemma(reference.term), back, lemma(article.term)) not in stated:
                    message = (
                        f'"{reference.term}" has no link back: '
                        f'it doesn\'t name "{article.term}" as {_CALLED[back]}.'
                    )
                    yield Fault(reference.line, "missing-reciprocal", message)


def _wrong_target(network: Network, article: Article, reference: Reference) -> Fault | None:
    target, called = network.lemma(reference.term), _CALLED[reference.role]
    if target == network.lemma(article.term) and reference.role not in {"broader", "narrower"}:
        return Fault(reference.line, "self-reference", f'"{article.term}" names itself as {called}.')
    if reference.role == "synonym" or target in network.descriptors:
        return None
    cause = "it is not a descriptor" if target in network.non_descriptors else "it is defined nowhere"
    message = f'"{article.term}" names "{reference.term}" as {called}, but {cause}.'
    return Fault(reference.line, "dangling-reference", message)


def _cycles(network: Network) -> Iterator[Fault]:
    """Walk upward depth first, without recursion. Each link back into the current path closes a cycle."""
    broader = network.broader
    finished: set[str] = set()
    for start in broader:
        if start in finished:
            continue
        path, places, pending = [start], {start: 0}, [iter(broader[start].items())]
        while pending:
            for parent, line in pending[-1]:
                if parent in places:
                    yield _cycle(network, path, places[parent], line)
                elif parent in broader and parent not in finished:
                    places[parent] = len(path)
                    path.append(parent)
                    pending.append(iter(broader[parent].items()))
                    break
            else:
                pending.pop()
                del places[path[-1]]
                finished.add(path.pop())


def _cycle(network: Network, path: list[str], start: int, line: int) -> Fault:
    terms = [f'"{network.spellings[lemma]}"' for lemma in path[start : start + MAX_CYCLE_SHOWN]]
    rest = ["…"] if len(path) - start > MAX_CYCLE_SHOWN else []
    return Fault(line, "cycle", f"a cycle of broader terms: {' → '.join([*terms, *rest, terms[0]])}.")
