"""LanguageTool's names for languages and for their spellers."""

from pathlib import Path
from typing import NamedTuple

from ringspell.packs.language import BUILT_IN
from ringspell.packs.pack import installed
from ringspell_service.http.catalogue import name_of
from ringspell_service.http.refusals import RefusedError


class Variant(NamedTuple):
    code: str
    name: str
    lang: str
    """What ringspell checks it as."""

    @property
    def speller(self) -> str:
        """The id by which clients' settings name the rule for non-words."""
        return _SPELLERS.get(self.code) or f"MORFOLOGIK_RULE_{self.code.upper().replace('-', '_')}"


_BUILT_IN = (
    Variant("en-US", "English (US)", "en-US"),
    Variant("en-GB", "English (GB)", "en-GB"),
    Variant("en", "English", "en"),
    # These mix the two spellings, each in its own way, so both pass.
    Variant("en-AU", "English (Australian)", "en"),
    Variant("en-CA", "English (Canadian)", "en"),
    Variant("en-NZ", "English (New Zealand)", "en"),
    Variant("en-ZA", "English (South African)", "en"),
    Variant("uk-UA", "Ukrainian", "uk"),
    Variant("ru-RU", "Russian", "ru"),
)
ANY_ENGLISH = Variant("en-US", "English (US)", "en")
"""Clients expect a detected English to name a region."""
UNSUPPORTED = Variant("zz", "NoopLanguage", "")
"""LanguageTool's own answer for a language that it is not to check."""
_SPELLERS = {
    "en": "MORFOLOGIK_RULE_EN_US",
    "de": "GERMAN_SPELLER_RULE",
    "de-DE": "GERMAN_SPELLER_RULE",
    "de-AT": "AUSTRIAN_GERMAN_SPELLER_RULE",
    "de-CH": "SWISS_GERMAN_SPELLER_RULE",
    "fr": "FR_SPELLING_RULE",
    "fr-FR": "FR_SPELLING_RULE",
    "es-ES": "MORFOLOGIK_RULE_ES",
    "it": "MORFOLOGIK_RULE_IT_IT",
    "nl": "MORFOLOGIK_RULE_NL_NL",
    "pl": "MORFOLOGIK_RULE_PL_PL",
}
_BY_CODE = {variant.code.lower(): variant for variant in _BUILT_IN} | {
    "uk": _BUILT_IN[-2],
    "ru": _BUILT_IN[-1],
}


def variants(home: Path) -> list[Variant]:
    """List the built-in languages, and the packs that the user built."""
    own = (lang for lang in installed(home) if lang not in BUILT_IN)
    return [*_BUILT_IN, *(Variant(_cased(lang), name_of(home, lang), lang) for lang in own)]


def variant_named(code: str, home: Path) -> Variant:
    """Find what serves a code. A pack named "de" serves "de-DE", and the other way round."""
    wanted = code.lower().replace("_", "-")
    if wanted in _BY_CODE:
        return _BY_CODE[wanted]
    known = variants(home)
    by_pack = {each.lang.partition("-")[0]: each for each in known} | {each.lang: each for each in known}
    if found := by_pack.get(wanted) or by_pack.get(wanted.partition("-")[0]):
        return found._replace(code=_cased(wanted[:20]))
    codes = ", ".join(each.code for each in known)
    raise RefusedError(
        400,
        f"'{code[:40]}' is not a language code known to ringspell. Supported language codes are: {codes}.",
    )


def english_of(lang: str | None) -> Variant | None:
    """Return the variant for a server's language, if that keeps to one spelling of English."""
    variant = _BY_CODE.get((lang or "").lower().replace("_", "-"))
    return variant if variant and variant.lang.startswith("en-") else None


def _cased(code: str) -> str:
    language, dash, region = code.partition("-")
    return f"{language}{dash}{region.upper() if len(region) == 2 else region}"
