"""`ringspell tune`: choose the thresholds that suit a text."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import click

from ringspell_service.cli.case_options import case_options
from ringspell_service.cli.options import (
    format_option,
    lang_option,
    method_options,
    settings_from,
    store_options,
)
from ringspell_service.cli.output import print_rows, printable


@click.command()
@lang_option
@click.option(
    "--out",
    required=True,
    metavar="FOLDER",
    type=click.Path(file_okay=False, writable=True, path_type=Path),
    help="Where to write ringspell.toml, results.csv and report.html.",
)
@case_options
@format_option()
@method_options
@store_options
def tune(
    cases: str,
    out: Path,
    clean: str | None,
    right: tuple[str, ...],
    seed: int,
    encoding: str | None,
    output_format: str,
    **flags: Any,
) -> None:
    """Choose the radius, edit budget, window and weights for your text.

    CASES holds cases, queries or plain text, as for evaluate. The sweeps run on half of its sentences, from
    your current settings, and the figures come from the other half. A setting changes only for a clear gain.

    \b
      ringspell tune cases.tsv --lang en --out tuned
      ringspell check --config tuned/ringspell.toml notes.md
    """
    from ringspell.evaluation import tuning
    from ringspell_service.tuning.files import summary_rows, write_files
    from ringspell_service.tuning.inputs import opened

    with opened(settings_from(flags), cases, clean, seed, encoding, right) as (corrector, inputs):
        out.mkdir(parents=True, exist_ok=True)
        result = tuning.tune(corrector, inputs.cases, inputs.clean, seed)
    written = write_files(out, result, inputs)
    rows = summary_rows(result)
    if output_format == "json":
        print_rows(rows, output_format)
    else:
        shown = ("settings", "kind", "cases", "detection", "top1", "top5", "precision", "false_alarms")
        print_rows(({key: row[key] for key in shown if key in row} for row in rows), output_format)
        changes = [f"{setting} {old:g} -> {new:g}" for setting, old, new in result.values() if old != new]
        click.echo(f"\nChanged: {', '.join(changes)}." if changes else "\nNo other value was clearly better.")
    click.echo(printable(f"Wrote {', '.join(map(str, written))}."), err=True)
