"""Running the long-term analysis again and again, with one of the project's settings changed."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from core.base.errors import InputError
from core.base.merging import merged_notices
from core.base.progress import Progress
from core.base.results import Notice, note, warning
from core.base.settings import Settings, Spec, suggestion
from core.long_term.comparison import spread_warnings
from core.long_term.responses.response import Measure
from core.long_term.responses.settings import ResponseSettings
from core.long_term.result import LongTermResponse
from core.long_term.settings import LongTermSettings
from core.long_term.sweep import USUAL_SWEEPS, Sweep, SweepSettings
from core.metocean.joint_model.presets import spelt_out
from core.metocean.joint_model.settings import FITTED, MetoceanSettings
from core.metocean.record.storms import StormSettings
from core.project.analysis import Analysis
from core.project.project import Project

_Change = Callable[[float], Settings]


def sweep(
    project: Project, analysis: Analysis[LongTermResponse], settings: SweepSettings, progress: Progress
) -> Sweep:
    """A value that gives no result is passed over, with a warning. There are no intervals."""
    project = project.with_settings(replace(project.settings(LongTermSettings), resamples=0))
    own_form = project.settings(MetoceanSettings).period_model
    swept, at, change = _plan(project, analysis, settings)
    results, failures = dict[int, LongTermResponse](), []
    warnings: dict[str, list[Notice]] = {}
    for place, part in progress.shares(range(len(at))):
        try:
            project = project.with_settings(change(float(at[place]))).run([analysis], part)
        except InputError as error:
            failures.append(warning(f"No result at {at[place]:g}. {error}"))
            continue
        results[place] = project.held[analysis].result  # type: ignore[assignment]
        # To show how far the methods part is what a sweep is for, so there it is only a note.
        spread = spread_warnings(results[place].estimates, results[place].return_periods)
        warnings[f"{at[place]:g}"] = [
            note(n.text) if n in spread else n
            for step in project.lineage([analysis])
            for n in project.held[step].result.notices
            if n.is_warning
        ]
    if not results:
        raise InputError(failures[0].text)

    first = next(iter(results.values()))
    values = np.full((*first.values.shape, len(at)), np.nan)
    matching = (
        np.full(values.shape[1:], np.nan) if first.design_points and first.design_points.is_matched else None
    )
    for place, result in results.items():
        values[..., place] = result.values
        if matching is not None and result.design_points:
            matching[:, place] = result.design_points.matching
    if len(results) > 1 and np.array_equal(np.fmin.reduce(values, axis=2), np.fmax.reduce(values, axis=2)):
        failures.append(warning(f"{swept.name} has no effect on this response by these methods."))
    if settings.over == "b1" and project.settings(MetoceanSettings).period_model != own_form:
        failures.append(note("Only the power form of the period has a b1, so the sweep fits that form."))
    methods = tuple(estimate.method for estimate in first.estimates)
    return Sweep(
        swept=swept,
        at=at,
        measure=first.measure,
        methods=methods,
        return_periods=first.return_periods,
        values=values,
        matching=matching,
        notices=(*failures, *merged_notices(warnings, f"With {swept.name} at ")),
    )


def numeric_keys(
    project: Project, analysis: Analysis[LongTermResponse]
) -> dict[str, tuple[type[Settings], Spec]]:
    """The single numbers among the settings that the analysis rests on, by study key."""
    return {
        section.key(name): (section, spec)
        for section in project.rests_on([analysis])
        for name, spec in section.specs().items()
        if spec.kind in (int, float) and not (spec.many or spec.on_import)
        if section is not LongTermSettings or name == "fractile"
    }


def _plan(
    project: Project, analysis: Analysis[LongTermResponse], settings: SweepSettings
) -> tuple[Measure, np.ndarray, _Change]:
    if settings.over != "key":
        label, unit, usual = USUAL_SWEEPS[settings.over]
        return Measure(label, unit), np.unique(settings.at or usual), _usual_change(project, settings.over)
    known = numeric_keys(project, analysis)
    if settings.study_key not in known:
        raise InputError(
            f"The analysis uses no number with the key {settings.study_key!r}. {suggestion(settings.study_key, known)}"
        )
    if not settings.at:
        raise InputError(f"Give the values of {settings.study_key} to sweep over.")
    section, spec = known[settings.study_key]
    own = project.settings(section)
    return (
        Measure(spec.label, spec.unit),
        np.unique(settings.at),
        lambda value: replace(own, **{spec.name: value}),
    )


def _usual_change(project: Project, name: str) -> _Change:
    if name == "threshold":
        return lambda value: replace(project.settings(StormSettings), threshold=value)
    if name == "b1":
        return _change_of_b1(project.settings(MetoceanSettings))
    response, place = project.settings(ResponseSettings), int(name[1:]) - 1
    if response.kind != "generic":
        raise InputError(f"Only the generic response has a coefficient {name}. Sweep over another setting.")
    before, after = response.coefficients[:place], response.coefficients[place + 1 :]
    return lambda value: replace(response, coefficients=(*before, value, *after))


def _change_of_b1(metocean: MetoceanSettings) -> _Change:
    model = spelt_out(metocean)
    if model.source in FITTED:
        return lambda value: replace(model, period_model="power", b1=value)
    if model.period_model != "power" or model.period_variance is None:
        raise InputError(
            "The typed-in period has no b1. Give it the power form, or sweep over another setting."
        )
    rest = model.period_variance[1:]
    return lambda value: replace(model, period_variance=(value, *rest))
