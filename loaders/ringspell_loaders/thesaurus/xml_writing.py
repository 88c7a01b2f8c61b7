"""Write the XML of thesaurus.xsd, an element a line."""

from collections.abc import Iterator
from xml.sax.saxutils import escape

from ringspell_loaders.thesaurus.marks import Tags
from ringspell_loaders.thesaurus.model import Article, Group, Thesaurus

_QUOTE = {'"': "&quot;"}


def xml_lines(thesaurus: Thesaurus, tags: Tags) -> Iterator[str]:
    """Yield the document's lines, without their ends."""
    names = tags.model_dump()
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield f"<{tags.root}>"
    for item in thesaurus.items:
        if isinstance(item, Group):
            yield f'  <{tags.group} id="{_value(item.number)}" name="{_value(item.name)}"/>'
        else:
            yield from _article(item, names)
    yield f"</{tags.root}>"


def _article(article: Article, names: dict[str, str]) -> list[str]:
    inner = [f"    <{names['note']}>{escape(note)}</{names['note']}>" for note in article.notes]
    if article.is_descriptor:
        tag = names["descriptor"]
        inner += [f'    <{names[other.role]} id="{_value(other.term)}"/>' for other in article.references]
    else:
        tag = names["synonym"]
        for choice in article.choices():
            inner += _choice(choice, names)
    group = f' {names["group"]}="{_value(article.group)}"' if article.group else ""
    start = f'  <{tag} id="{_value(article.term)}"{group}'
    return [f"{start}>", *inner, f"  </{tag}>"] if inner else [f"{start}/>"]


def _choice(terms: list[str], names: dict[str, str]) -> list[str]:
    if len(terms) == 1:
        return [f'    <{names["use"]} id="{_value(terms[0])}"/>']
    uses = (f'      <{names["use"]} id="{_value(term)}"/>' for term in terms)
    return [f"    <{names['together']}>", *uses, f"    </{names['together']}>"]


def _value(text: str) -> str:
    # Few terms need escaping, and asking costs less than replacing.
    return escape(text, _QUOTE) if "&" in text or "<" in text or ">" in text or '"' in text else text
