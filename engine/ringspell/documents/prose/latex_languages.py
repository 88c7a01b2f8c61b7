"""The names that babel and polyglossia give to languages."""

import re

_NAMES = """af afrikaans; ar arabic Arabic; be belarusian; bg bulgarian; bn bengali; br breton; ca catalan
cs czech; cu churchslavonic churchslavic; cy welsh; da danish; de german germanb ngerman ngermanb
de-AT austrian naustrian; de-CH swissgerman nswissgerman; el greek; en english; en-AU australian
en-CA canadian; en-GB british UKenglish ukenglish; en-NZ newzealand; en-US american USenglish usenglish
eo esperanto; es spanish mexican; et estonian; eu basque; fa persian farsi; fi finnish
fr french francais frenchb acadian canadien; ga irish; gd scottish gaelic; gl galician
grc ancientgreek polutonikogreek; he hebrew; hi hindi; hr croatian; hu hungarian magyar; hy armenian
id indonesian bahasa bahasai; is icelandic; it italian; ja japanese; ka georgian; kk kazakh; ko korean
la latin classiclatin medievallatin ecclesiasticlatin; lt lithuanian; lv latvian; mk macedonian; mn mongolian
ms malay; nb norsk norwegian; nl dutch; nn nynorsk; pl polish; pt portuguese portuges; pt-BR brazil brazilian
ro romanian; ru russian russianb; sa sanskrit; sk slovak; sl slovene slovenian; sq albanian
sr serbian serbianc; sv swedish; ta tamil; th thai; tr turkish; uk ukrainian ukraineb; ur urdu; vi vietnamese
zh chinese"""

TAGS = {name: tag for tag, *names in map(str.split, re.split("[;\n]", _NAMES)) for name in names}
"""The BCP 47 tag of each name."""

_POLYGLOSSIA = re.compile(
    r"^[^%\n]{0,200}\\set(?:main|default)language(?:\[[^]]{0,200}\])?\{([\w-]+)\}", re.M
)
_BABEL = re.compile(r"^[ \t]*\\usepackage\s*\[([^]]{0,500})\]\s*\{babel\}", re.M)
_CLASS = re.compile(r"^[ \t]*\\documentclass\s*\[([^]]{0,500})\]", re.M)
_TAG = re.compile(r"[a-z]{2,3}(?:-\w{2,8})*")


def tag_of(name: str) -> str:
    """Return a language's tag. A name that is not known is still another language: "mis", uncoded."""
    return TAGS.get(name) or (name if _TAG.fullmatch(name) else "mis")


def main_language(preamble: str) -> str | None:
    """Return the language that a preamble sets. For babel it is `main=`, or else the last one named."""
    if stated := _POLYGLOSSIA.search(preamble):
        return tag_of(stated[1])
    for options in filter(None, (_BABEL.search(preamble), _CLASS.search(preamble))):
        names = re.findall(r"main\s*=\s*(\w+)", options[1]) or re.findall(r"\w+", options[1])
        if tags := [TAGS[name] for name in names if name in TAGS]:
            return tags[-1]
    return None
