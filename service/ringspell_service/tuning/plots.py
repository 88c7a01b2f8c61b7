"""The plots of the tuning report, each as SVG."""

from collections.abc import Callable

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter, StrMethodFormatter

from ringspell.evaluation.tuning import WEIGHT_OF, Sweep, Tuning, objective, value_of
from ringspell_service.tuning.figures import BLUE, FAINT, GREEN, ORANGE, PURPLE, as_svg, styled

_COLOURS = {"context": BLUE, "rings": ORANGE, "bayes": GREEN, "combined": PURPLE}
_MEASURES = {"top1": "Right word first", "precision": "Published precision"}
_AXES = {
    "max_distance": "radius (max_distance)",
    "max_edits": "edit budget",
    "window": "context words on each side",
}


def draw_plots(tuning: Tuning) -> dict[str, str]:
    drawers: dict[str, Callable[[Figure, Tuning], None]] = {
        "radius": _radius,
        "rings": _rings,
        "window": _window_and_edits,
    }
    if tuning.fix_outcomes:
        drawers["confidence"] = _confidence
    if _weight_sweeps(tuning):
        drawers["weights"] = _weights
    plots = {}
    for name, draw in drawers.items():
        with styled(name):
            figure = Figure(figsize=(9.6, 3.3))
            draw(figure, tuning)
            plots[name] = as_svg(figure)
    return plots


def _radius(figure: Figure, tuning: Tuning) -> None:
    first, precision, time = figure.subplots(1, 3)
    _curves(first, tuning, "max_distance", "top1")
    _curves(precision, tuning, "max_distance", "precision")
    # The work of a server is not in this process's CPU time.
    remote = tuning.after.settings.neo4j is not None
    for sweep in _sweeps(tuning, "max_distance"):
        runs = [trial.run for trial in sweep.trials]
        spent = [1000 * (run.seconds if remote else run.cpu_seconds) / len(run.outcomes) for run in runs]
        time.plot(sweep.values, spent, "o-", color=_COLOURS[sweep.method])
    time.set(title=f"{'Time' if remote else 'CPU time'} per case, ms", ylim=(0, None))
    _mark_setting(time, tuning, "max_distance")
    _legend(figure, first)


def _window_and_edits(figure: Figure, tuning: Tuning) -> None:
    swept = [setting for setting in ("window", "max_edits") if _sweeps(tuning, setting)]
    panels = figure.subplots(1, len(swept), width_ratios=[3, 2][: len(swept)], squeeze=False)[0]
    for axes, setting in zip(panels, swept, strict=True):
        _curves(axes, tuning, setting, objective(tuning.after.settings.method))
    _legend(figure, panels[0])


def _rings(figure: Figure, tuning: Tuning) -> None:
    sizes, reached = figure.subplots(1, 2)
    radii, lows, medians, highs, shares = zip(*tuning.ring_sizes, strict=True)
    spread = np.abs(np.array([lows, highs]) - medians)
    sizes.bar(radii, medians, yerr=spread, color=BLUE, ecolor=FAINT, capsize=3, width=0.65)
    for radius, median, high in zip(radii, medians, highs, strict=True):
        sizes.annotate(f"{median:,.0f}", (radius, high), (0, 3), textcoords="offset points", ha="center")
    sizes.set(
        title="Lexemes in the ring: median and quartiles", xlabel="ring", ylim=(0, 1.12 * max(*highs, 1))
    )
    sizes.yaxis.set_major_formatter(StrMethodFormatter("{x:,g}"))
    bars = reached.bar(radii, shares, color=GREEN, width=0.65)
    reached.bar_label(bars, [f"{share:.0%}" for share in shares], padding=3)
    reached.set(title="Right word in this ring or a nearer one", xlabel="ring", ylim=(0, 1.08))
    reached.yaxis.set_major_formatter(PercentFormatter(1))
    for axes in (sizes, reached):
        axes.grid(visible=False, axis="x")


def _weights(figure: Figure, tuning: Tuning) -> None:
    sweeps, measure = _weight_sweeps(tuning), objective(tuning.after.settings.method)
    figure.set_figheight(2.3)
    panels = figure.subplots(1, len(sweeps), sharey=True, squeeze=False)[0]
    for axes, sweep in zip(panels, sweeps, strict=True):
        _curves(axes, tuning, sweep.setting, measure)
        axes.set(title=sweep.setting.removeprefix(WEIGHT_OF), xlabel="weight")
    panels[0].set_ylabel(_MEASURES[measure])


def _confidence(figure: Figure, tuning: Tuning) -> None:
    curve, shares = figure.subplots(1, 2)
    levels, mended, miscorrected, broken = zip(*tuning.fix_outcomes, strict=True)
    chosen = levels.index(tuning.after.settings.confidence)
    curve.plot(broken, mended, "o-", color=BLUE)
    curve.plot(broken[chosen], mended[chosen], "o", color=ORANGE, markersize=9)
    place = broken[chosen], mended[chosen]
    curve.annotate(f"confidence {levels[chosen]:g}", place, (9, -12), textcoords="offset points")
    curve.set(title="Errors mended", xlabel="right words broken, per 1,000 words", xlim=(0, None))
    shares.plot(levels, mended, "o-", color=BLUE, label="mended")
    shares.plot(levels, miscorrected, "o-", color=ORANGE, label="changed to a wrong word")
    shares.axvline(levels[chosen], color=FAINT, linestyle=":")
    shares.set(title="What becomes of the errors", xlabel="confidence")
    shares.legend()
    for axes in (curve, shares):
        axes.set_ylim(0, None)
        axes.yaxis.set_major_formatter(PercentFormatter(1))


def _curves(axes: Axes, tuning: Tuning, setting: str, measure: str) -> None:
    for sweep in _sweeps(tuning, setting):
        # Real-word errors would only lower the curves of the methods that never look for them.
        kind = "nonword" if "nonword" in sweep.trials[0].run.kinds else None
        values, lows, highs = zip(*(trial.run.estimate(measure, kind) for trial in sweep.trials), strict=True)
        axes.plot(sweep.values, values, "o-", color=_COLOURS[sweep.method], label=sweep.method)
        axes.fill_between(sweep.values, lows, highs, color=_COLOURS[sweep.method], alpha=0.1, linewidth=0)
    axes.set_title(_MEASURES[measure])
    axes.yaxis.set_major_formatter(PercentFormatter(1))
    _mark_setting(axes, tuning, setting)


def _mark_setting(axes: Axes, tuning: Tuning, setting: str) -> None:
    values = _sweeps(tuning, setting)[0].values
    axes.set_xticks(values, [f"{value:g}".replace("0.", ".") for value in values])
    axes.set_xlabel(_AXES.get(setting, ""))
    axes.axvline(value_of(tuning.after.settings, setting), color=FAINT, linestyle=":")


def _legend(figure: Figure, axes: Axes) -> None:
    figure.legend(*axes.get_legend_handles_labels(), loc="outside lower center", ncols=4)


def _sweeps(tuning: Tuning, setting: str) -> list[Sweep]:
    return [sweep for sweep in tuning.sweeps if sweep.setting == setting]


def _weight_sweeps(tuning: Tuning) -> list[Sweep]:
    return [sweep for sweep in tuning.sweeps if sweep.setting.startswith(WEIGHT_OF)]
