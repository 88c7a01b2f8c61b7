"""The tuning report: one page that needs no other file, and runs no script."""

from importlib.metadata import version
from importlib.resources import files
from pathlib import PurePath

from jinja2 import Environment, StrictUndefined

from ringspell.evaluation.confidence import COST_OF_WRONG_CHANGE
from ringspell.evaluation.intervals import clearly_better
from ringspell.evaluation.scoring import MEASURES
from ringspell.evaluation.tuning import Tuning, objective
from ringspell_service.tuning.inputs import Inputs
from ringspell_service.tuning.plots import draw_plots


def render_report(tuning: Tuning, inputs: Inputs, settings_text: str) -> str:
    measure = objective(tuning.after.settings.method)
    before, after = (trial.run.scores(measure) for trial in (tuning.before, tuning.after))
    template = (files("ringspell_service.tuning") / "report.html").read_text("utf-8")
    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    return environment.from_string(template).render(
        tuning=tuning,
        inputs=inputs,
        name=PurePath(inputs.name).name,
        measure=measure,
        measures=MEASURES,
        changed=[each for each in tuning.values() if each[1] != each[2]],
        gained=clearly_better(after, before),
        lost=clearly_better(before, after),
        plots=draw_plots(tuning),
        cost=COST_OF_WRONG_CHANGE,
        settings_text=settings_text,
        version=version("ringspell"),
    )
