"""The user's own language, or more words for a built-in one: from a Hunspell dictionary or a word list."""

from collections import Counter
from contextlib import suppress
from pathlib import Path

import numpy as np

from ringspell.arrays.spellings import Spellings
from ringspell.errors import InputError, PackError
from ringspell.packs.automaton import Automaton
from ringspell.packs.indexing import Forms
from ringspell.packs.language import Language
from ringspell.packs.lexicon import Mark
from ringspell.packs.orthography import Orthography
from ringspell.packs.pack import Credit
from ringspell.text.progress import announce
from ringspell.text.scripts import script_of
from ringspell_loaders.hunspell import read_hunspell
from ringspell_loaders.hunspell.casing import cased_forms
from ringspell_loaders.hunspell.rules import has_dotless_i
from ringspell_loaders.packs.extending import merged
from ringspell_loaders.packs.material import Material, credits_of
from ringspell_loaders.packs.tags import tag_classes
from ringspell_loaders.sources.packages import WORDFREQ, fetch
from ringspell_loaders.sources.word_list import read_word_list
from ringspell_loaders.sources.wordfreq import read_frequencies

WORDFREQ_LANGUAGES = {
    "ar",
    "bn",
    "ca",
    "cs",
    "de",
    "es",
    "fi",
    "fr",
    "he",
    "it",
    "mk",
    "nb",
    "nl",
    "pl",
    "pt",
    "sv",
}

FULL_DICTIONARY = 20_000
"""Forms. Only for a dictionary of this size is it worth fetching frequencies."""

_KEYBOARDS = {
    "LATIN": ("qwertyuiop", "asdfghjkl", "zxcvbnm"),
    "CYRILLIC": ("йцукенгшщзх", "фывапролджэ", "ячсмитьбю"),
}


def from_hunspell(dic: Path, lang: str) -> Material:
    dictionary = read_hunspell(dic)
    dotless_i = dictionary.dotless_i or has_dotless_i(lang)
    words = (
        (each.form, each.stem, 0 if each.suggest else Mark.NO_SUGGEST, each.keeps_case)
        for each in dictionary.forms()
    )
    forms = cased_forms(words, dotless_i=dotless_i)
    language = _language(lang, forms, dic)
    hints = {
        "ignored": dictionary.ignored,
        "conversions": tuple(dictionary.conversions),
        "dotless_i": dotless_i,
        "confusions": tuple(dictionary.replacements),
        "keyboard": tuple(dictionary.keyboard) or language.keyboard,
    }
    return Material(
        language.model_copy(update=hints), forms, [Credit(name=dic.name, use="forms")], hunspell=dictionary
    )


def from_word_list(path: Path, lang: str) -> Material:
    words = list(read_word_list(path, lang=lang))
    dotless_i = has_dotless_i(lang)
    forms = cased_forms(
        ((word.form, word.lemma or word.form, 0, False) for word in words), dotless_i=dotless_i
    )
    language = _language(lang, forms, path).model_copy(update={"dotless_i": dotless_i})
    form_of = Orthography.of(language).form
    if tagged := [word for word in words if word.tags]:
        form = Automaton.of(forms.forms).indexes(Spellings.of([form_of(word.form) for word in tagged]))
        tags, tag = np.unique([str(word.tags) for word in tagged], return_inverse=True)
        forms.tags = tag_classes(form[form >= 0], tag[form >= 0], tags.tolist(), len(forms.forms))
    counts: Counter[str] = Counter()
    for word in words:
        counts[form_of(word.form)] += word.count or 0
    total = counts.total()
    frequencies = {word: count / total for word, count in counts.items() if count}
    return Material(language, forms, [Credit(name=path.name, use="forms")], frequencies)


def combined(base: Material, more: Material) -> Material:
    """Add the words of one source to another. Counts in a few added words say nothing of a whole language."""
    base.forms = merged(base.forms, more.forms)
    base.frequencies = base.frequencies or more.frequencies
    base.credits += more.credits
    base.hunspell = base.hunspell or more.hunspell
    return base


def add_frequencies(material: Material, lang: str, downloads: Path) -> None:
    """Give a full dictionary of a widely used language its frequencies. The pack works without them."""
    code = lang.partition("-")[0]
    if material.frequencies or code not in WORDFREQ_LANGUAGES or len(material.forms.forms) < FULL_DICTIONARY:
        return
    with suppress(PackError):
        material.frequencies = read_frequencies(fetch([WORDFREQ], downloads)[WORDFREQ], code)
        material.credits += credits_of([WORDFREQ])
        return
    announce("warning: word frequencies could not be fetched. --corpus can supply them.")


def _language(lang: str, forms: Forms, path: Path) -> Language:
    letters = Counter("".join(forms.forms))
    alphabet = "".join(letter for letter, _ in letters.most_common() if letter.isalpha())
    if not alphabet:
        raise InputError.at(path, None, "no words. Name a dictionary or a list that has some.")

    return Language(
        name=lang,
        alphabet=alphabet,
        keyboard=_KEYBOARDS.get(script_of(alphabet[0]), ()),
        strict=True,
        capitalised_nouns=lang.partition("-")[0] in {"de", "lb"} or letters["ß"] > len(forms.forms) / 500,
    )
