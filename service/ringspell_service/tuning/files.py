"""Write what `tune` found: the settings, every measurement, and the report."""

import csv
import io
from collections.abc import Iterator
from pathlib import Path

import tomli_w

from ringspell.evaluation.tuning import Trial, Tuning
from ringspell.settings import Settings
from ringspell.text.progress import announce
from ringspell_service.tuning.inputs import Inputs
from ringspell_service.tuning.rows import Row, kind_row

SETTINGS, RESULTS, REPORT = "ringspell.toml", "results.csv", "report.html"

_HEADING = "# Written by `ringspell tune`.\n"
_TUNED = {"format", "method", "max_distance", "max_edits", "window", "confidence", "relation_weights"}
_FORMULA_SIGNS = ("=", "+", "-", "@", "\t", "\r")


def write_files(folder: Path, tuning: Tuning, inputs: Inputs) -> list[Path]:
    from ringspell_service.tuning.report import render_report

    announce("Drawing the report")
    settings = settings_text(tuning.after.settings)
    texts = {SETTINGS: settings, RESULTS: _results(tuning), REPORT: render_report(tuning, inputs, settings)}
    _keep_own_settings(folder / SETTINGS)
    for name, text in texts.items():
        (folder / name).write_bytes(text.encode(errors="replace"))
    return [folder / name for name in texts]


def settings_text(settings: Settings) -> str:
    """List what was tuned, and all else that the user had set, since a settings file stands alone."""
    defaults = Settings().model_dump()
    return _HEADING + tomli_w.dumps(
        {
            key: value
            for key, value in settings.model_dump().items()
            if key in _TUNED or (value != defaults[key] and key != "home" and not key.startswith("neo4j"))
        }
    )


def summary_rows(tuning: Tuning) -> list[Row]:
    """Compare the starting and the tuned settings on the held-out cases."""
    return [
        {"settings": label} | kind_row(trial.run, kind, trial.alarms) | _thresholds(trial.settings)
        for kind in tuning.before.run.kinds
        for label, trial in (("before", tuning.before), ("tuned", tuning.after))
    ]


def _keep_own_settings(path: Path) -> None:
    """`--out .` must not cost users the settings that they wrote themselves."""
    if path.is_file() and not path.read_bytes().startswith(_HEADING.encode()):
        kept = path.replace(path.with_name(f"{path.name}.bak"))
        announce(f"Kept the earlier {path.name} as {kept}.")


def _results(tuning: Tuning) -> str:
    rows = [
        row
        for sweep in tuning.sweeps
        for trial in sweep.trials
        for row in _rows("tuning", sweep.setting, trial)
    ]
    rows += [*_rows("held-out", "before", tuning.before), *_rows("held-out", "tuned", tuning.after)]
    rows += [row for trial in tuning.other_methods for row in _rows("held-out", "method", trial)]
    text = io.StringIO()
    writer = csv.DictWriter(text, list(rows[-1]))
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()


def _rows(part: str, sweep: str, trial: Trial) -> Iterator[Row]:
    kinds = trial.run.kinds
    for kind in kinds if len(kinds) == 1 else [None, *kinds]:
        row = (
            {"part": part, "sweep": sweep}
            | _thresholds(trial.settings)
            | kind_row(trial.run, kind, trial.alarms)
        )
        # A kind is the user's own text, and a spreadsheet would run one that looks like a formula.
        yield row | {"kind": f"'{row['kind']}"} if row["kind"].startswith(_FORMULA_SIGNS) else row


def _thresholds(settings: Settings) -> Row:
    plain = {
        key: getattr(settings, key) for key in ("method", "max_distance", "max_edits", "window", "confidence")
    }
    return plain | {f"weight_{relation}": weight for relation, weight in settings.relation_weights}
