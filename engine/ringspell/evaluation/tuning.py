"""Sweep the thresholds one at a time on one part of the cases, and test the choice on the other."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, get_args

from ringspell.corrector import Corrector
from ringspell.errors import InputError
from ringspell.evaluation.cases import Case, knowledge_of, split_by_sentence
from ringspell.evaluation.confidence import CONFIDENCES, FixOutcome, choose_confidence, fix_outcome
from ringspell.evaluation.intervals import clearly_better
from ringspell.evaluation.neighbourhoods import RingSize, relations_near, ring_sizes
from ringspell.evaluation.scoring import Alarms, Run, run_cases
from ringspell.settings import Method, Settings
from ringspell.text.progress import announce, track

RADII = (0, 1, 2, 3, 4, 5)
QUERY_RADII = (0, 1, 2, 3)
"""Names hang on hubs, so ring 3 already holds nearly all of them."""
EDITS = (1, 2, 3)
WINDOWS = (1, 2, 3, 4, 6, 10)
WEIGHTS = (0.0, 0.5, 1.0, 2.0)
ON_OR_OFF = (0.0, 1.0)
"""Queries and the published methods count all arcs as equal, so a type is either followed or not."""

MOST_SENTENCES = 1000
"""In the part that the sweeps run on. The rest of a large file is all held out."""

WEIGHT_OF = "relation_weights."


class Trial(NamedTuple):
    settings: Settings
    run: Run
    alarms: Alarms | None = None


@dataclass(frozen=True, slots=True)
class Sweep:
    """One setting tried at several values, with all else equal."""

    setting: str
    trials: Sequence[Trial]

    @property
    def method(self) -> Method:
        return self.trials[0].settings.method

    @property
    def values(self) -> list[float]:
        return [value_of(trial.settings, self.setting) for trial in self.trials]


@dataclass(frozen=True, slots=True)
class Tuning:
    """`sweeps` and `ring_sizes` are from the tuning part. All else is from the held-out part."""

    sweeps: Sequence[Sweep]
    ring_sizes: Sequence[RingSize]
    before: Trial
    after: Trial
    other_methods: Sequence[Trial]
    fix_outcomes: Sequence[FixOutcome]
    """Queries have neither this nor other methods."""

    def values(self) -> list[tuple[str, float, float]]:
        """List each setting that was swept, with its starting value and its chosen one."""
        before, after = self.before.settings, self.after.settings
        names = [sweep.setting for sweep in self.sweeps if sweep.method == after.method]
        names += ["confidence"] * bool(self.fix_outcomes)
        return [(name, value_of(before, name), value_of(after, name)) for name in names]


def objective(method: Method) -> str:
    """Name the measure to raise. `rings` returns a set in no order of its own, so it has no first word."""
    return "precision" if method == "rings" else "top1"


def value_of(settings: Settings, setting: str) -> float:
    table = settings.relation_weights if setting.startswith(WEIGHT_OF) else settings
    value: float = getattr(table, setting.removeprefix(WEIGHT_OF))
    return value


def with_value(settings: Settings, setting: str, value: float) -> Settings:
    if not setting.startswith(WEIGHT_OF):
        return settings.changed(**{setting: value})
    weights = dict(settings.relation_weights) | {setting.removeprefix(WEIGHT_OF): value}
    return settings.changed(relation_weights=weights)


def tune(corrector: Corrector, cases: Sequence[Case], clean: str | None, seed: int) -> Tuning:
    """Start from the corrector's settings, and change one only for a gain that chance doesn't explain."""
    chosen_on, held_out = split_by_sentence(cases, seed, MOST_SENTENCES)
    if not held_out:
        raise InputError("tuning needs cases in at least two sentences: some to choose on, some to test on.")
    announce(f"Choosing on {len(chosen_on):,} cases, and holding out {len(held_out):,}.")
    start, search = corrector.settings, _Search(corrector, chosen_on)
    queries = search.of_queries
    sweeps = list(search.choose_for_queries()) if queries else [*search.choose(), *search.compare()]
    announce("Measuring the rings")
    sizes = ring_sizes(
        chosen_on, knowledge_of(_using(corrector, search.best)), max(QUERY_RADII if queries else RADII)
    )

    announce("Testing on the held-out cases")

    def test(settings: Settings) -> Trial:
        using = _using(corrector, settings)
        return Trial(settings, run_cases(using, held_out), Alarms.raised_by(using, clean) if clean else None)

    before = test(start)
    after = before if search.best == start else test(search.best)
    if queries:
        return Tuning(sweeps, sizes, before, after, (), ())
    others = [test(start.changed(method=method)) for method in get_args(Method) if method != start.method]
    levels = sorted({*CONFIDENCES, start.confidence})
    return Tuning(sweeps, sizes, before, after, others, [fix_outcome(each, *after[1:]) for each in levels])


class _Search:
    def __init__(self, corrector: Corrector, cases: Sequence[Case]) -> None:
        self._corrector, self._cases = corrector, cases
        self._runs: dict[Settings, Run] = {}
        self.best = corrector.settings
        self.of_queries = any(case.is_query for case in cases)
        # A first run pays for loading code and pages of the pack, which is no setting's fault.
        for method in get_args(Method):
            run_cases(corrector.using(method=method), cases if method == self.best.method else cases[:20])

    def choose(self) -> Iterator[Sweep]:
        """Take the settings in turn, each sweep starting from the winners of those before it."""
        method = self.best.method
        if method != "bayes":
            yield self._improve("max_distance", RADII)
        yield self._improve("max_edits", EDITS)
        yield self._improve("window", WINDOWS)
        if method != "bayes" and self.best.max_distance:
            for relation in relations_near(self._cases, knowledge_of(self._corrector)):
                weights = WEIGHTS if method == "context" else ON_OR_OFF
                yield self._improve(WEIGHT_OF + relation.name.lower(), weights)
        confidence = choose_confidence(self._run(self.best), self.best.confidence)
        self.best = self.best.changed(confidence=confidence)

    def choose_for_queries(self) -> Iterator[Sweep]:
        yield self._improve("max_distance", QUERY_RADII)
        yield self._improve("max_edits", EDITS)
        if self.best.max_distance:
            for relation in relations_near(self._cases, knowledge_of(self._corrector)):
                yield self._improve(WEIGHT_OF + relation.name.lower(), ON_OR_OFF)

    def compare(self) -> Iterator[Sweep]:
        """Sweep, for the report only, the thresholds that the published methods are about."""
        start = self._corrector.settings
        published = [
            ("rings", "max_distance", RADII),
            ("bayes", "window", WINDOWS),
            ("combined", "window", WINDOWS),
        ]
        for method, setting, values in published:
            if method != start.method:
                yield self._sweep(start.changed(method=method), setting, values)

    def _improve(self, setting: str, values: Sequence[float]) -> Sweep:
        """Try the values nearest to the current one first, so that a farther one has to beat those too."""
        current, measure = value_of(self.best, setting), objective(self.best.method)
        sweep = self._sweep(self.best, setting, values)
        for trial in sorted(sweep.trials, key=lambda each: abs(value_of(each.settings, setting) - current)):
            if clearly_better(trial.run.scores(measure), self._run(self.best).scores(measure)):
                self.best = trial.settings
        if (chosen := value_of(self.best, setting)) != current:
            announce(f"  {chosen:g} is better than {current:g}")
        return sweep

    def _sweep(self, base: Settings, setting: str, values: Sequence[float]) -> Sweep:
        values = sorted({*values, value_of(base, setting)})
        announce(f"Trying {base.method} with {setting} = {', '.join(f'{each:g}' for each in values)}")
        settings = [with_value(base, setting, value) for value in values]
        return Sweep(setting, [Trial(each, self._run(each)) for each in track(settings, setting)])

    def _run(self, settings: Settings) -> Run:
        if settings not in self._runs:
            self._runs[settings] = run_cases(_using(self._corrector, settings), self._cases)
        return self._runs[settings]


def _using(corrector: Corrector, settings: Settings) -> Corrector:
    return corrector.using(**dict(settings))
