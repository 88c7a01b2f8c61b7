"""A Hunspell dictionary, spelt out into the words that it accepts."""

from collections.abc import Iterator
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from ringspell.errors import InputError
from ringspell.packs.compounds.conversion import converter
from ringspell.packs.compounds.index import write_index
from ringspell.text.folding import plain
from ringspell_loaders.hunspell import hints
from ringspell_loaders.hunspell.aff import read_aff
from ringspell_loaders.hunspell.affixing import Affixer, Derivation, is_complete
from ringspell_loaders.hunspell.dic import read_dic
from ringspell_loaders.hunspell.files import read_pair
from ringspell_loaders.hunspell.flags import FlagReader
from ringspell_loaders.hunspell.parts import PartFinder
from ringspell_loaders.hunspell.rules import Entry, Flags, Rules

MAX_FORMS = 20_000_000
MAX_FORMS_OF_STEM = 500_000
_SAMPLED_STEMS = 500


class HunspellForm(NamedTuple):
    """A word that is valid standing alone, in the dictionary's own capitals."""

    form: str
    stem: str
    suggest: bool
    keeps_case: bool = False


class Dictionary:
    """The stems and rules of one language, with its authors' hints for the error model."""

    def __init__(self, path: Path, rules: Rules, entries: list[Entry], max_forms: int) -> None:
        self.path = path
        self.replacements = hints.replacements(rules)
        self.keyboard = hints.keyboard(rules)
        self.ignored = rules.texts.get("IGNORE", "")
        """Characters to drop from a word before it is looked up, such as Arabic vowel marks."""
        self.conversions = _conversions(rules)
        self.dotless_i = rules.has_dotless_i
        self._rules = rules
        self._entries = entries
        self._max_forms = max_forms
        self._affixer = Affixer(rules)

    def forms(self) -> Iterator[HunspellForm]:
        """Yield every word that is valid standing alone, once for each entry that gives it."""
        convert = converter(self._rules.pairs("OCONV"))
        unwanted = {self._rules.mark("NOSUGGEST"), self._rules.mark("SUBSTANDARD")}
        kept, sharps = self._rules.mark("KEEPCASE"), "CHECKSHARPS" in self._rules.switches
        for entry, forms in self._standalone():
            stem, suggest = convert(entry.stem), unwanted.isdisjoint(entry.flags)
            for form, affix_flags in forms.items():
                # Under CHECKSHARPS, KEEPCASE on a word with ß only rules out ß among capitals.
                keeps_case = kept in entry.flags and not (sharps and "ß" in form)
                yield HunspellForm(
                    convert(form), stem, suggest and unwanted.isdisjoint(affix_flags), keeps_case
                )

    def write_compounds(self, folder: Path) -> bool:
        """Store what `Compounds.open(folder)` needs. Without compounding, write nothing and return False."""
        finder = PartFinder(self._rules)
        parts = finder.parts(self._derive_all(self._entries)) if finder.may_give_parts() else []
        if not parts:
            return False
        grammar = finder.grammar(parts)
        pairs = self._derive_all([entry for entry in self._entries if entry.stem.count(" ") == 1])
        write_index(
            folder,
            grammar,
            parts,
            forbidden=self._forbidden,
            word_pairs=(form.replace(" ", "") for found in pairs for form in self._standing_alone(*found)),
            words=self._simple_words() if grammar.replacements else self._sharp_words(),
        )
        return True

    def _simple_words(self) -> Iterator[str]:
        for entry, derivations in self._derive_all(self._entries):
            yield entry.stem
            yield from self._standing_alone(entry, derivations)

    def _sharp_words(self) -> Iterator[str]:
        for _, forms in self._standalone() if "CHECKSHARPS" in self._rules.switches else ():
            yield from (form for form in forms if "ß" in form)

    def _standalone(self) -> Iterator[tuple[Entry, dict[str, Flags]]]:
        forbidden = self._forbidden
        for entry, derivations in self._derive_all(self._entries):
            if not self._is_forbidden(entry):
                forms = self._standing_alone(entry, derivations)
                yield entry, {f: a for f, a in forms.items() if f not in forbidden} if forbidden else forms

    def _standing_alone(self, entry: Entry, derivations: list[Derivation]) -> dict[str, Flags]:
        """Return the forms that need no compound and no further affix, each with the flags of its affixes."""
        bound, none = self._rules.mark("ONLYINCOMPOUND"), frozenset[str]()
        forms: dict[str, Flags] = {}
        for derivation in () if bound in entry.flags else derivations:
            form, prefix, suffix, _ = derivation
            if prefix is None and suffix and not suffix.flags:
                forms[form] = none
            elif is_complete(self._rules, entry.flags, derivation):
                flags = (prefix.flags if prefix else none) | (suffix.flags if suffix else none)
                if bound not in flags:
                    forms.setdefault(form, flags)
        forms.pop("", None)
        return forms

    def _is_forbidden(self, entry: Entry) -> bool:
        rules = self._rules
        return rules.mark("FORBIDDENWORD") in entry.flags or (
            "FORBIDWARN" in rules.switches and rules.mark("WARN") in entry.flags
        )

    @cached_property
    def _forbidden(self) -> dict[str, str]:
        """Forbidden forms, with their stems. As in Hunspell, a word's own first entry has the last say."""
        entries = [entry for entry in self._entries if self._is_forbidden(entry)]
        if not entries:
            return {}
        forms = {
            form: entry.stem
            for entry, found in self._derive_all(entries)
            for form in self._standing_alone(entry, found)
        }
        not_words = {self._rules.mark("NEEDAFFIX"), self._rules.mark("ONLYINCOMPOUND")}
        for entry in reversed(self._entries):
            if self._is_forbidden(entry):
                forms[entry.stem] = entry.stem
            elif not_words.isdisjoint(entry.flags):
                forms.pop(entry.stem, None)
        return forms

    def _derive_all(self, entries: list[Entry]) -> Iterator[tuple[Entry, list[Derivation]]]:
        # A sample shows within seconds that a dictionary is far past the limit.
        step = max(1, len(entries) // _SAMPLED_STEMS)
        estimate = 0
        for entry in entries[step // 2 :: step] if step > 1 else ():
            estimate += step * len(self._derive(entry))
            if estimate > 2 * self._max_forms:
                raise self._too_many()
        count = 0
        for entry in entries:
            derivations = self._derive(entry)
            count += len(derivations)
            if count > self._max_forms:
                raise self._too_many()
            yield entry, derivations

    def _derive(self, entry: Entry) -> list[Derivation]:
        derivations = list(islice(self._affixer.derive(entry), MAX_FORMS_OF_STEM + 1))
        if len(derivations) > MAX_FORMS_OF_STEM:
            raise self._too_many(f'{MAX_FORMS_OF_STEM:,} forms of "{entry.stem}"')
        return derivations

    def _too_many(self, limit: str = "") -> InputError:
        return InputError.at(
            self.path,
            None,
            f"its affixes make more than {limit or f'{self._max_forms:,} forms'}, which is the limit. "
            "Build the pack from a word list instead.",
        )


def _conversions(rules: Rules) -> list[tuple[str, str]]:
    """Lead from what is typed to the spelling of `forms`, which have been through OCONV."""
    convert = converter(rules.pairs("OCONV"))
    pairs = [(plain(typed), plain(convert(meant))) for typed, meant in rules.input_conversion]
    return pairs if any(typed != meant for typed, meant in pairs) else []


def read_hunspell(dic: Path, *, max_forms: int = MAX_FORMS) -> Dictionary:
    """Read a .dic file and the .aff file beside it."""
    aff_file, dic_file = read_pair(dic)
    rules, flags = read_aff(aff_file)
    entries = read_dic(dic_file, rules, FlagReader(dic_file, flags.style, flags.aliases))
    return Dictionary(dic_file.path, rules, entries, max_forms)
