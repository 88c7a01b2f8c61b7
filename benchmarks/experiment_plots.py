"""Draw the rows that experiment.py measures."""

from itertools import product

from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter, PercentFormatter, StrMethodFormatter

from ringspell_service.tuning.figures import BLUE, FAINT, GREEN, ORANGE, as_svg, styled

ORDERS, EDITS, RADII = ("direct", "inverse"), (1, 2), (1, 2, 3, 4, 5)
IN_MEMORY = "answers kept"

NAMES = {"en": "English", "uk": "Ukrainian"}
LINES = {1: "o-", 2: "s--"}
BUDGETS = {1: "1 edit", 2: "2 edits"}


def draw(rows, folder):
    drawers = {
        "precision": precision,
        "semantic": semantic_ratios,
        "whole": whole_ratios,
        "time": whole_times,
    }
    for name, drawer in drawers.items():
        with styled(name):
            figure = Figure(facecolor="white")
            drawer(figure, rows)
            for axes in figure.axes:
                axes.set_xticks(RADII)
            figure.supxlabel("radius", size=10)
            figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="outside upper center", ncols=5)
            (folder / f"experiment-{name}.svg").write_text(as_svg(figure), "utf-8")


def column(rows, key, **wanted):
    return [row[key] for row in rows if all(row.get(name) == value for name, value in wanted.items())]


def precision(figure, rows):
    figure.set_size_inches(9.6, 3.2)
    for axes, (lang, errors) in zip(figure.subplots(1, 4, sharey=True), product(NAMES, (1, 2)), strict=True):
        key = f"precision_{errors}"
        for edits, colour in zip(EDITS, (BLUE, GREEN), strict=True):
            values = column(rows, key, lang=lang, store="embedded", order="inverse", edits=edits)
            axes.plot(RADII, values, LINES[edits], color=colour, label=f"{BUDGETS[edits]} allowed")
        axes.axhline(
            *column(rows, key, lang=lang, store="hunspell"), color=FAINT, linestyle=":", label="Hunspell"
        )
        axes.set(title=f"{NAMES[lang]}, {errors} error{'s' * (errors > 1)}", ylim=(-0.02, 0.85))
        axes.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))
    figure.axes[0].set_ylabel("precision")


def whole_ratios(figure, rows):
    time_panels(figure, rows, "whole_relative", "whole corrector, relative")


def semantic_ratios(figure, rows):
    time_panels(figure, rows, "semantic_relative", "semantic filter, relative")


def whole_times(figure, rows):
    for axes, lang in time_panels(figure, rows, "whole_ms", "ms a word"):
        spent = column(rows, "whole_ms", lang=lang, store="hunspell")
        axes.axhline(*spent, color=FAINT, linestyle=":", label="Hunspell")


def time_panels(figure, rows, key, label):
    stores = [store for store in ("embedded", "neo4j", IN_MEMORY) if column(rows, key, store=store)]
    figure.set_size_inches(9.6, 5.4)
    panels = figure.subplots(len(NAMES), len(stores), sharex=True, sharey="row")
    cells = list(zip(panels.flat, product(NAMES, stores), strict=True))
    for axes, (lang, store) in cells:
        for (order, colour), edits in product(zip(ORDERS, (ORANGE, BLUE), strict=True), EDITS):
            values = column(rows, key, lang=lang, store=store, order=order, edits=edits)
            axes.plot(RADII, values, LINES[edits], color=colour, label=f"{order}, {BUDGETS[edits]}")
        axes.set(title=f"{NAMES[lang]}, {store.replace('neo4j', 'Neo4j')}", yscale="log")
        axes.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        axes.yaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
        axes.yaxis.set_minor_formatter(NullFormatter())
    for axes in panels[:, 0]:
        axes.set_ylabel(label)
    return [(axes, lang) for axes, (lang, _) in cells]
