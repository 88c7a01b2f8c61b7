"""The parameters of a check."""

from pathlib import Path
from typing import Annotated, Self
from urllib.parse import unquote_to_bytes

from pydantic import BaseModel, BeforeValidator, ConfigDict, WithJsonSchema
from pydantic.alias_generators import to_camel

from ringspell_service.http.languagetool.annotation import Document, read_data
from ringspell_service.http.languagetool.codes import Variant, variant_named
from ringspell_service.http.limits import MAX_TEXT
from ringspell_service.http.refusals import RefusedError, refuse_longer

CATEGORY = "TYPOS"
_MAX_FIELDS = 200

_Names = Annotated[
    frozenset[str],
    BeforeValidator(lambda names: {name.strip() for name in names.split(",")} - {""}),
    WithJsonSchema({"type": "string", "description": "Separated by commas."}),
]
_Switch = Annotated[bool, BeforeValidator(lambda value: value.lower() in {"true", "yes"})]


class Parameters(BaseModel):
    """Any others are ignored."""

    model_config = ConfigDict(alias_generator=to_camel, use_attribute_docstrings=True)

    language: str | None = None
    """A code from /v2/languages, or auto."""
    text: str | None = None
    data: str | None = None
    """In place of text: {"annotation": [{"text": …}, {"markup": …, "interpretAs": …}]}"""
    preferred_variants: _Names = frozenset()
    enabled_rules: _Names = frozenset()
    disabled_rules: _Names = frozenset()
    enabled_categories: _Names = frozenset()
    disabled_categories: _Names = frozenset()
    enabled_only: _Switch = False
    mode: str = "all"
    """Some clients ask twice, once with textLevelOnly, which never finds a misspelling."""
    api_key: str = ""
    """The server's token or a key, if it wants one."""
    password: str = ""
    """The same, for clients that have no setting for a key."""

    @classmethod
    def read(cls, *forms: bytes) -> Self:
        """Read URL-encoded forms, of which the later count for more."""
        fields = {}
        for form in forms:
            if form.count(b"&") > _MAX_FIELDS:
                raise RefusedError(400, "Too many parameters. Is the text URL-encoded?")
            for pair in form.split(b"&"):
                name, _, value = pair.partition(b"=")
                fields[_unquoted(name)] = _unquoted(value)
        return cls.model_validate(fields)

    def document(self) -> Document:
        if self.text is not None and self.data is not None:
            raise RefusedError(400, "Set only 'text' or 'data' parameter, not both")
        if self.data is not None:
            document = read_data(self.data)
        elif self.text is not None:
            document = Document(self.text, self.text)
        else:
            raise RefusedError(400, "Missing 'text' or 'data' parameter")
        refuse_longer(document.checked, MAX_TEXT)
        return document

    def variant(self, home: Path) -> Variant | None:
        """Return the language asked for, or None to detect it."""
        if not self.language:
            raise RefusedError(400, "Missing 'language' parameter, e.g. 'language=en-US' or 'language=auto'")
        return None if self.language == "auto" else variant_named(self.language, home)

    def preferred_english(self, home: Path) -> Variant | None:
        codes = [code for code in self.preferred_variants if code.lower().startswith("en-")]
        return variant_named(max(codes), home) if codes else None

    def check_rules(self) -> None:
        if self.enabled_only and (self.disabled_rules or self.disabled_categories):
            raise RefusedError(400, "You cannot specify disabled rules or categories using enabledOnly=true")
        if self.enabled_only and not (self.enabled_rules or self.enabled_categories):
            raise RefusedError(
                400, "You must specify enabled rules or categories when using enabledOnly=true"
            )

    def wants(self, rule: str) -> bool:
        """Whether a rule is on. As in LanguageTool, enabling it by id outweighs any disabling."""
        if self.mode == "textLevelOnly":
            return False
        if rule in self.enabled_rules:
            return True
        if self.enabled_only:
            return CATEGORY in self.enabled_categories
        return rule not in self.disabled_rules and CATEGORY not in self.disabled_categories


def _unquoted(value: bytes) -> str:
    """Undo URL-encoding. Over a long Cyrillic text, urllib's loop would hold the GIL for a second."""
    spaced = value.replace(b"+", b" ")
    try:
        raw = spaced.replace(b"\\", b"\\\\").replace(b"%", b"\\x").decode("unicode_escape").encode("latin-1")
    except UnicodeDecodeError:
        raw = unquote_to_bytes(spaced)
    return raw.decode(errors="replace")
