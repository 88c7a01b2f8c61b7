"""`ringspell morphology`: find the impossible tags of a morphological dictionary, and correct them."""

from __future__ import annotations

import os
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ringspell_service.cli.options import encoding_option, format_option, settings_from
from ringspell_service.cli.output import print_json, print_rows, printable, warn

if TYPE_CHECKING:
    from ringspell_loaders.morphology.audit import Audit
    from ringspell_loaders.morphology.categories import Language
    from ringspell_loaders.morphology.entries import Dictionary
    from ringspell_loaders.morphology.faults import Fault
    from ringspell_loaders.morphology.grammar import Grammar

SHOWN_TAGS = 10

_FILE = click.Path(path_type=Path)


@click.group()
def morphology() -> None:
    """Audit a Russian or Ukrainian morphological dictionary, and correct it.

    A dictionary is a table with the header form, lemma, tags; a CoNLL-U file; a pymorphy data folder; or the
    name of a package, pymorphy3-dicts-ru or pymorphy3-dicts-uk.
    """


@morphology.command()
@click.argument("source", metavar="FILE|PACKAGE")
@click.option("--plan", type=_FILE, metavar="PLAN.toml", help="Write the recommendations here, for approval.")
@click.option("--lang", type=click.Choice(["ru", "uk"], case_sensitive=False), help="Default: detected.")
@click.option("--rules", type=_FILE, metavar="FILE", help="Your own rules, laid over the built-in ones.")
@click.option(
    "--threshold",
    type=click.IntRange(min=0),
    default=0,
    metavar="N",
    help="Stop the triage at tags with N forms or fewer. Default: 0.",
)
@encoding_option
@format_option()
def audit(
    source: str,
    plan: Path | None,
    lang: Language | None,
    rules: Path | None,
    threshold: int,
    encoding: str | None,
    output_format: str,
) -> int:
    """Report the rules that the dictionary's tags break. Exit status 1 if there are any."""
    from ringspell_loaders.morphology.audit import audit_dictionary
    from ringspell_loaders.morphology.dictionaries import digest_of, open_dictionary
    from ringspell_loaders.morphology.grammar import Grammar
    from ringspell_loaders.morphology.plan import check_replaceable, plan_text
    from ringspell_loaders.morphology.rules import load_rules
    from ringspell_loaders.morphology.saving import check_target, save

    book = load_rules(rules)
    with open_dictionary(source, _downloads(), encoding=encoding, lang=lang) as dictionary:
        if plan:
            check_target(plan, [*dictionary.files(), *filter(None, [rules])])
            check_replaceable(plan)
        grammar = Grammar(book, dictionary.tag_set, lang or _language(dictionary))
        found = audit_dictionary(dictionary, grammar, threshold)
        if plan:
            text = plan_text(
                found.faults,
                dictionary=dictionary.name,
                digest=digest_of(dictionary),
                lang=grammar.lang,
                rules=os.path.relpath(rules.resolve(), plan.resolve().parent) if rules else None,
            )
            save(plan, [text.encode()])
    _report(found, grammar, output_format)
    return 1 if found.faults or found.minor else 0


@morphology.command()
@click.argument("source", metavar="FILE|PACKAGE")
@click.argument("plan_path", metavar="PLAN.toml", type=_FILE)
@click.option("--out", type=_FILE, required=True, metavar="FILE", help="The corrected copy.")
@encoding_option
@format_option()
def apply(source: str, plan_path: Path, out: Path, encoding: str | None, output_format: str) -> None:
    """Carry out a plan's approved steps into a new file, and print each change."""
    from ringspell.text.progress import announce
    from ringspell_loaders.morphology.apply import revise
    from ringspell_loaders.morphology.dictionaries import open_dictionary
    from ringspell_loaders.morphology.grammar import Grammar
    from ringspell_loaders.morphology.plan import read_plan
    from ringspell_loaders.morphology.rules import load_rules
    from ringspell_loaders.morphology.saving import check_target, save

    plan = read_plan(plan_path)
    rules = plan_path.resolve().parent / plan.rules if plan.rules else None
    book = load_rules(rules)
    with open_dictionary(source, _downloads(), encoding=encoding, lang=plan.lang) as dictionary:
        check_target(out, [*dictionary.files(), plan_path, *filter(None, [rules])])
        revision = revise(dictionary, plan, plan_path, Grammar(book, dictionary.tag_set, plan.lang))
        save(out, dictionary.rewritten(revision.changes))
    log = (
        {"line": line, "form": form, "lemma": lemma, "rules": mended, "before": before, "after": after}
        for (line, form, lemma, before), after, mended, _ in revision.changes
    )
    print_rows(log, output_format)
    for warning in revision.warnings:
        warn(warning)
    deleted = sum(change.tag is None for change in revision.changes)
    announce(
        printable(f"{out}: {_count(len(revision.changes) - deleted, 'form')} changed, {deleted:,} deleted.")
    )


def _downloads() -> Path:
    return settings_from({}).home / "downloads"


def _language(dictionary: Dictionary) -> Language:
    if dictionary.lang is None:
        warn(f"{dictionary.name}: the language is unclear, so it is taken as Russian. Name it with --lang.")
    return dictionary.lang or "ru"


def _report(found: Audit, grammar: Grammar, output_format: str) -> None:
    for fault in found.faults:
        (_print_json if output_format == "json" else _print_text)(fault)
    notes = [f"Skipped {', '.join(rules)}: {reason}." for reason, rules in grammar.skipped.items()]
    if found.minor:
        notes.append(f"Under the threshold: {', '.join(fault.rule.id for fault in found.minor)}.")
    faults = found.faults + found.minor
    faulty = {breach.tag for fault in faults for breach in fault.breaches}
    verdict = (
        f"{_count(len(faults), 'rule')} broken by {_count(len(faulty), 'tag')}" if faults else "no faults"
    )
    size = f"{_count(found.forms.total(), 'form')} with {_count(len(found.forms), 'tag')}"
    notes.append(f"{size} ({grammar.lang}, {grammar.tag_map.name}): {verdict}.")
    for note in notes:
        click.echo(printable(note), err=output_format == "json")
    for warning in found.warnings:
        warn(warning)


def _print_json(fault: Fault) -> None:
    print_json(
        {
            "rule": fault.rule.id,
            "forms": fault.forms,
            "tags": list(fault.by_tag()),
            "recommendation": fault.recommendation,
            "examples": fault.examples,
            "description": fault.description,
        }
    )


def _print_text(fault: Fault) -> None:
    tags = list(fault.by_tag().items())
    shown = tags[:SHOWN_TAGS]
    width = max(len(tag) for tag, _ in shown)
    lines = [f"{fault.rule.id}  {fault.description}: {_count(fault.forms, 'form')}"]
    lines += [f"  {part.forms:>9,}  {tag:<{width}}  {', '.join(part.examples)}" for tag, part in shown]
    if rest := len(tags) - len(shown):
        lines.append(f"  {'':>9}  and {_count(rest, 'more tag')}, which --format json lists")
    click.echo("\n".join(map(printable, [*lines, f"  recommendation: {fault.recommendation}", ""])))


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
