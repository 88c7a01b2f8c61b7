"""The prose of a commit message, as git hands it to an editor or a hook."""

from ringspell.documents.prose.mapping import ProseBuilder
from ringspell.documents.prose.scanning import BREAK, Mode, Rule, scan

_RULES = [
    Rule(r"^\S[ ]-{8,}[ ]>8[ ]-{8,}$ | ^diff[ ]--git[ ]", BREAK, until=r"\Z"),
    Rule(r"^[\#;].*\n?", "", role="comment"),
    # These repeat another commit's subject or a branch's name, and `git rebase --autosquash` matches on it.
    Rule(r"""\A(?:(?:fixup|squash|amend)![ ]|(?:Revert|Reapply)[ ]"|Merge[ ][\w -]*?(?:'|\#\d)).*""", BREAK),
    Rule(r"\A(?:[a-z][\w./-]*+(?:\([^()\n]*\))?!?:[ ]|\[[^]\n]*\][ ]?)++", BREAK),  # "fix(parser): "
    Rule(r"^(?:[A-Z][a-z]*(?:-\w+)+|Cc|Fixes|Closes|Refs?|Link|Bug):[ ].*", BREAK),  # trailers
    Rule(r"^(?P<fence>```).*", BREAK, until=r"^{fence}"),
    Rule(r"^(?:>|(?:[ ]{4}|\t)(?![ \t]*[-*][ ])).*", BREAK),  # quoted or pasted
    Rule(r"`[^`]{1,200}+`"),
]

_GRAMMAR = {"document": Mode(_RULES)}


def read(builder: ProseBuilder) -> None:
    """Collect the subject and the body."""
    scan(builder, _GRAMMAR)
