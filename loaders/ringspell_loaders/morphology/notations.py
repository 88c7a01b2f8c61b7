"""How tags are written: taking one apart into grammemes, and editing it."""

import re
from collections.abc import Collection
from typing import Protocol


class Notation(Protocol):
    def split(self, tag: str) -> list[str]:
        """List a tag's grammemes."""

    def replace(self, tag: str, old: Collection[str], new: str | None) -> str:
        """Take the `old` grammemes out of a tag, and put `new` in."""

    def is_open(self, grammeme: str, mapped: Collection[str]) -> bool:
        """Tell whether the tag set lets a file coin this grammeme, so that it is no misspelling."""


class GrammemeList:
    """`NOUN,anim,masc sing,nomn`: the lexeme's grammemes, a space, the form's grammemes."""

    def split(self, tag: str) -> list[str]:
        return re.findall(r"[^,\s]+", tag)

    def replace(self, tag: str, old: Collection[str], new: str | None) -> str:
        groups = [self.split(group) for group in re.sub(r",\s+", ",", tag).split()]
        last = (len(groups) - 1, len(groups[-1]))
        places = (
            (g, i) for g, group in enumerate(groups) for i, grammeme in enumerate(group) if grammeme in old
        )
        group_number, place = next(places, last)
        kept = [[grammeme for grammeme in group if grammeme not in old] for group in groups]
        if new:
            kept[group_number].insert(place, new)
        return " ".join(",".join(group) for group in kept if group)

    def is_open(self, grammeme: str, mapped: Collection[str]) -> bool:
        return False


class FeatureList:
    """`NOUN Case=Nom|Number=Sing`: CoNLL-U's UPOS, a space, its FEATS."""

    def split(self, tag: str) -> list[str]:
        grammemes = []
        for feature in re.findall(r"[^|\s]+", tag):
            name, equals, values = feature.partition("=")
            grammemes += [name + equals + value for value in values.split(",")]
        return grammemes

    def replace(self, tag: str, old: Collection[str], new: str | None) -> str:
        part_of_speech, *features = re.findall(r"[^|\s]+", tag)
        kept = [
            feature
            for feature in features
            if feature != "_" and not any(grammeme in old for grammeme in self.split(feature))
        ]
        # CoNLL-U wants features in alphabetical order, whatever their letter case.
        written = sorted([*kept, new], key=lambda feature: feature.lower().split("=")) if new else kept
        return f"{part_of_speech} {'|'.join(written) or '_'}"

    def is_open(self, grammeme: str, mapped: Collection[str]) -> bool:
        name, equals, _ = grammeme.partition("=")
        return bool(equals) and not any(known.startswith(f"{name}=") for known in mapped)


NOTATIONS: dict[str, Notation] = {"grammemes": GrammemeList(), "features": FeatureList()}
