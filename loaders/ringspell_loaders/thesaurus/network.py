"""A thesaurus as terms and links, whichever article states them and in whichever letter case."""

from collections import defaultdict
from functools import cache, cached_property

from ringspell.text.folding import fold_term
from ringspell_loaders.thesaurus.model import Article, Thesaurus


class Network:
    """Every term is keyed by its lemma, so "СУДНА" and "Судна" are one."""

    def __init__(self, thesaurus: Thesaurus) -> None:
        self.articles = thesaurus.articles
        self.lemma = cache(fold_term)
        self.descriptors: dict[str, Article] = {}
        self.non_descriptors: dict[str, Article] = {}
        for article in self.articles:
            kind = self.descriptors if article.is_descriptor else self.non_descriptors
            kind.setdefault(self.lemma(article.term), article)

    @cached_property
    def spellings(self) -> dict[str, str]:
        """Each term as its heading spells it, or else as its first reference does."""
        spellings = {lemma: article.term for lemma, article in self.descriptors.items()}
        for lemma, article in self.non_descriptors.items():
            spellings.setdefault(lemma, article.term)
        for article in self.articles:
            for reference in article.references:
                spellings.setdefault(self.lemma(reference.term), reference.term)
        return spellings

    @cached_property
    def broader(self) -> dict[str, dict[str, int]]:
        """Each term's broader terms, with the first line that says so from either end."""
        broader: dict[str, dict[str, int]] = defaultdict(dict)
        for article in self.articles:
            own = self.lemma(article.term)
            for reference in article.references:
                if reference.role == "broader":
                    broader[own].setdefault(self.lemma(reference.term), reference.line)
                elif reference.role == "narrower":
                    broader[self.lemma(reference.term)].setdefault(own, reference.line)
        return dict(broader)

    @cached_property
    def choices(self) -> dict[str, list[tuple[str, ...]]]:
        """What to use for each non-descriptor, also for a synonym that has no article."""
        choices: dict[str, dict[tuple[str, ...], None]] = defaultdict(dict)
        for article in self.articles:
            for choice in article.choices():
                choices[self.lemma(article.term)][tuple(map(self.lemma, choice))] = None
        for article in self.articles:
            own = self.lemma(article.term)
            synonyms = (self.lemma(other.term) for other in article.references if other.role == "synonym")
            for synonym in synonyms:
                if synonym != own and not any(own in choice for choice in choices[synonym]):
                    choices[synonym][(own,)] = None
        return {lemma: list(listed) for lemma, listed in choices.items()}
