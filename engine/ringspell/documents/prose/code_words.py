"""Programmers' names that stand unmarked in comments and strings, where they are code and not prose."""

_NAMES = """arg argc argv async attr auth bool builtin cfg cli cmd config const ctx cwd dict dir enum env eof
errno eval falsy fd filesystem fn func hostname http https idx impl init int iter iterable json kwarg len
localhost lookup malloc metaclass mixin mutex namespace noop nullable param pid ptr regex regexp repo repr
sql src ssh ssl stderr stdin stdlib stdout str struct subclass subcommand subprocess superclass teardown tls
tmp toml truthy tty uint uri url utf uuid varargs xml yaml"""

CODE_WORD = rf"(?<![^\s(\"'])(?:{'|'.join(_NAMES.split())})(?:s|(?<=[sx])es)?(?=[.,;:!?)\"']*(?:\s|$))"
"""A pattern for any of them or its plural, but not as part of an address or a file's name."""
