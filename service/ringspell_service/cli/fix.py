"""`ringspell fix`."""

from typing import Any

import click

from ringspell_service.cli.document_options import document_options
from ringspell_service.cli.options import (
    format_option,
    lang_option,
    method_options,
    settings_from,
    store_options,
)


@click.command()
@lang_option
@click.option("--write", is_flag=True, help="Replace each file, keeping every byte but the fixes.")
@click.option("--diff", is_flag=True, help="Print the fixes as a diff for `patch -p0`.")
@click.option("--interactive", is_flag=True, help="Ask about each finding.")
@click.option(
    "--strings", is_flag=True, help="Also fix the strings in source code, which a program may depend on."
)
@click.option("--confidence", type=float, metavar="P", help="Apply only suggestions that score at least P.")
@format_option()
@document_options
@method_options
@store_options
def fix(
    paths: tuple[str, ...],
    write: bool,
    diff: bool,
    interactive: bool,
    strings: bool,
    output_format: str,
    encoding: str | None,
    markup: str | None,
    **flags: Any,
) -> int:
    """Correct the errors that ringspell is sure of.

    Prints the corrected text, unless --write or --diff is given, and says on standard error what it left.
    It leaves what a program or a link depends on, and files of a kind that it can't parse.

    \b
      ringspell fix --diff docs/
      ringspell fix --write --interactive thesis.tex

    Exit status: 0 nothing is left, 1 findings are left or --diff shows changes, 2 error.
    """
    if diff and (write or output_format == "json"):
        raise click.UsageError("--diff can't go with --write or --format json. Choose one.")
    if "-" in paths and (write or interactive):
        raise click.UsageError("--write and --interactive need files, and can't read from standard input.")

    from ringspell.text.progress import track
    from ringspell_service.documents.asking import Interview
    from ringspell_service.documents.checking import Checker
    from ringspell_service.documents.linking import ProjectLinks
    from ringspell_service.documents.mending import Mender
    from ringspell_service.documents.reading import Reader

    settings = settings_from(flags)
    with Checker(settings, Reader(encoding, markup, settings.lang)) as checker:
        interview = Interview(lambda word: checker.corrector.add_words([word])) if interactive else None
        targets = checker.walk(paths)
        links = ProjectLinks(checker.reader, targets)
        mender = Mender(checker, links, write, diff, strings, output_format == "json", interview)
        status = max(map(mender.mend, targets if interactive else track(targets, "Fixing")), default=0)
        mender.caveats.finish()
        return status
