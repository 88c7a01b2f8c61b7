"""`ringspell evaluate`: measure the corrector on known misspellings."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import click

from ringspell_service.cli.case_options import case_options
from ringspell_service.cli.options import (
    format_option,
    lang_option,
    method_options,
    settings_from,
    store_options,
)
from ringspell_service.cli.output import print_rows

if TYPE_CHECKING:
    from ringspell.evaluation.scoring import Alarms, Run

_SHOWN_SUGGESTIONS = 3


@click.command()
@lang_option
@case_options
@click.option("--misses", is_flag=True, help="Also list the cases whose right word was not first.")
@format_option()
@method_options
@store_options
def evaluate(
    cases: str,
    clean: str | None,
    right: tuple[str, ...],
    seed: int,
    encoding: str | None,
    misses: bool,
    output_format: str,
    **flags: Any,
) -> None:
    """Measure how well known misspellings are found and mended.

    CASES is a table with the header text, start, wrong, right and an optional kind. Or it is plain text with
    no errors, and typos are planted in it. A table with the header query, right measures suggest.

    \b
      ringspell evaluate cases.tsv --lang en --clean prose.txt
      ringspell evaluate prose.txt --method rings --max-distance 3 --misses
    """
    from ringspell.evaluation.scoring import Alarms, run_cases
    from ringspell_service.tuning.inputs import opened
    from ringspell_service.tuning.rows import kind_row, miss_row

    with opened(settings_from(flags), cases, clean, seed, encoding, right) as (corrector, inputs):
        run = run_cases(corrector, inputs.cases)
        alarms = Alarms.raised_by(corrector, inputs.clean) if inputs.clean else None
    missed = [miss_row(each) for each in run.outcomes if misses and not each.top1]
    if output_format == "json":
        print_rows([*(kind_row(run, kind, alarms) for kind in run.kinds), *missed], output_format)
    else:
        _print_misses(missed)
        _print_summary(run, alarms)


def _print_misses(rows: list[dict[str, Any]]) -> None:
    brief = [
        {column: row[column] for column in ("line", "miss", "wrong", "right") if row[column]}
        | {"suggestions": row["suggestions"][:_SHOWN_SUGGESTIONS]}
        for row in rows
    ]
    if brief:
        print_rows(brief, "text")
        click.echo()


def _print_summary(run: Run, alarms: Alarms | None) -> None:
    from ringspell.evaluation.scoring import MEASURES
    from ringspell_service.reports.text import counted
    from ringspell_service.tuning.rows import with_interval

    rows = [
        {"kind": kind, "cases": len(run.scores("top1", kind))}
        | {measure: with_interval(run.estimate(measure, kind)) for measure in MEASURES}
        for kind in run.kinds
    ]
    print_rows(rows, "text")
    click.echo("\nIn brackets: 95% confidence intervals.")
    if alarms:
        found = f"{len(alarms.findings):,} in {counted(alarms.words, 'word')}"
        click.echo(f"False alarms: {with_interval(alarms.rate, 2)} per 1,000 words; {found}.")
    texts = counted(len(run.findings), "query text" if run.outcomes[0].case.is_query else "sentence")
    each = 1000 * run.seconds / len(run.outcomes)
    click.echo(f"Time: {run.seconds:.2f} s for {texts}; {each:.2f} ms a case.")
