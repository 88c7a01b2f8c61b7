"""`ringspell check`."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import click

from ringspell_service.cli.document_options import document_options
from ringspell_service.cli.options import (
    format_option,
    lang_option,
    method_options,
    settings_from,
    store_options,
)
from ringspell_service.cli.output import print_json, warn

if TYPE_CHECKING:
    from ringspell.findings import Finding
    from ringspell_service.documents.checking import Checked


@click.command()
@lang_option
@format_option("sarif")
@document_options
@click.option("--jobs", type=click.IntRange(1, 256), metavar="N", help="Use N cores. Default: all, up to 8.")
@method_options
@store_options
def check(
    paths: tuple[str, ...],
    output_format: str,
    encoding: str | None,
    markup: str | None,
    jobs: int | None,
    **flags: Any,
) -> int:
    """Find the spelling errors in files and folders.

    Only prose is checked: not code, maths or addresses. Folders are walked with .gitignore honoured.

    \b
      ringspell check README.md docs/
      echo "The doctor prescribed a medcine." | ringspell check -

    Exit status: 0 nothing found, 1 findings, 2 a file could not be checked.
    """
    from ringspell.text.progress import track
    from ringspell_service.documents.checking import Checker
    from ringspell_service.documents.reading import Reader

    settings = settings_from(flags)
    with Checker(settings, Reader(encoding, markup, settings.lang), jobs) as checker:
        targets = checker.walk(paths)
        results = track(checker.check_all(targets), "Checking", len(targets))
        return _report(filter(None, results), output_format)


def _report(results: Iterable[Checked], output_format: str) -> int:
    from ringspell_service.documents.caveats import Caveats
    from ringspell_service.reports.bars import above_bars
    from ringspell_service.reports.text import counted, print_error

    errors: list[str] = []
    for_sarif: list[tuple[str, Finding]] = []
    caveats = Caveats()
    files = found = 0
    for result in results:
        errors += filter(None, [result.error])
        files += not result.error
        found += len(result.findings)
        if result.error or result.caveats or result.findings:
            with above_bars():
                caveats.add(result.caveats)
                if result.error:
                    print_error(result.error)
                elif output_format == "sarif":
                    for_sarif += ((result.path, finding) for finding in result.findings)
                else:
                    _print_findings(result, output_format)
    caveats.finish()
    if output_format == "sarif":
        from ringspell_service.reports.sarif import sarif_log

        print_json(sarif_log(for_sarif, errors))
    if not files and not errors:
        warn("found no text file to check. Hidden, ignored and binary files are skipped in folders.")
    elif output_format == "text" and files > 1:
        click.echo(f"{counted(found, 'finding')} in {counted(files, 'file')}.", err=True)
    return 2 if errors else int(found > 0)


def _print_findings(result: Checked, output_format: str) -> None:
    from ringspell_service.reports.rows import finding_row
    from ringspell_service.reports.text import excerpt, headline

    for finding in result.findings:
        if output_format == "json":
            print_json(finding_row(result.path, finding))
        else:
            click.echo(f"{headline(result.path, finding)}\n{excerpt(result.text, finding)}")
