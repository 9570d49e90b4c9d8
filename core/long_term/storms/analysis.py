"""The storm method for one response: fitted to the record, or typed in."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from core.base.arrays import Floats, Years
from core.base.errors import InputError
from core.base.findings import by_return_period
from core.base.general import ReturnPeriods
from core.base.results import Column, Finding, Notice, Quantity, Result, Table, note
from core.base.settings import Settings, setting
from core.base.wording import counted, listed
from core.long_term.responses.response import Measure
from core.long_term.return_periods import reachable
from core.long_term.sea_state_sum import SeaStateSum
from core.long_term.settings import METHODS
from core.long_term.storms.engine import by_storms, storm_warnings
from core.long_term.storms.method import StormModel, check_storm_count
from core.long_term.storms.responses import StormResponses, StormSample
from core.long_term.subjects import Subjects
from core.metocean.record.storms import StormSettings, threshold_advice
from core.stats.weibull import Weibull


def _typed(label: str, help: str, default: float | None = None, **limits: float) -> Any:
    return setting(default, label, help=help, when={"typed": [True]}, **limits)


@dataclass(frozen=True)
class StormModelSettings(Settings):
    section = "storm_model"
    caption = "Storm model"

    typed: bool = setting(
        False,
        "Type the parameters in",
        help="In place of a fit to the record. A study that gives any implies it",
    )
    location: float | None = _typed("Weibull location", "Of the most probable storm maximum")
    scale: float | None = _typed("Weibull scale", "Of the most probable storm maximum", above=0)
    shape: float | None = _typed(
        "Weibull shape", "Of the most probable storm maximum", at_least=0.2, at_most=100
    )
    ratio_location: float = _typed(
        "Ratio location", "Gumbel, of maximum over most probable maximum", 1.0, above=0
    )
    ratio_scale: float | None = _typed(
        "Ratio scale", "Gumbel, of maximum over most probable maximum", above=0, at_most=1
    )
    per_year: float | None = _typed("Storms per year", "The mean number of storms", above=0, at_most=10000)

    @classmethod
    def from_values(cls, values: Any) -> Self:
        return super().from_values(
            {"typed": bool(values), **values} if isinstance(values, Mapping) else values
        )


@dataclass(frozen=True, eq=False)
class StormAnalysis(Result):
    """A model that was typed in has no `sample` and no `settings`."""

    model: StormModel
    return_periods: Years
    values: Floats
    sample: StormSample | None = None
    settings: StormSettings | None = None
    own_values: Floats | None = None
    """What the record's own storms give, with no fit."""
    lies_low: bool = False
    """Whether the fit lies well below that."""

    @property
    def measure(self) -> Measure:
        return self.sample.measure if self.sample else Measure("Response")

    def answer(self) -> list[Finding]:
        basis = (
            f"from {counted(len(self.sample.time), 'storm')}" if self.sample else "from the typed-in model"
        )
        details = [basis] * len(self.values)
        return by_return_period(
            self.measure.name, self.measure.unit, self.return_periods, self.values, details
        )

    def summary(self) -> list[Quantity]:
        specs, units = StormModelSettings.specs(), dict.fromkeys(("location", "scale"), self.measure.unit)
        return [
            Quantity(f"storm_model.{name}", specs[name].label, value, units.get(name, ""))
            for name, value in parameters(self.model).items()
        ]

    def tables(self) -> list[Table]:
        columns = [
            Column("return_period", "Return period", self.return_periods, "years"),
            Column("value", self.measure.name, self.values, self.measure.unit),
        ]
        if self.own_values is not None:
            columns.append(
                Column("own_storms", "By the record's own storms", self.own_values, self.measure.unit)
            )
        return [
            Table("storm_model", "Return values", columns),
            *([self.sample.table()] if self.sample else []),
        ]


def parameters(model: StormModel) -> dict[str, float]:
    """List the parameters of a model for one response, by their keys in `StormModelSettings`."""
    weibull = model.most_probable
    values = (
        weibull.location,
        weibull.scale,
        weibull.shape,
        model.ratio_location,
        model.ratio_scale,
        model.per_year,
    )
    names = [name for name in StormModelSettings.specs() if name != "typed"]
    return {name: np.asarray(value).item() for name, value in zip(names, values, strict=True)}


def analyse_storms(
    return_periods: ReturnPeriods,
    typed: StormModelSettings | None = None,
    responses: StormResponses | None = None,
) -> StormAnalysis:
    """Find the return values of a model that is `typed` in, or else of one fitted to `responses`."""
    if responses is None:
        assert typed is not None
        model = _typed_model(typed)
        years, notices = reachable(return_periods.years, model.per_year, "storms")
        notices.insert(0, note("The storm model is typed in, and rests on no data here."))
        return StormAnalysis(model, years, _above_zero(model.return_values(years)), notices=tuple(notices))
    storms, sample = responses.storms, responses.sample
    notices = check_storm_count(len(storms), threshold_advice(responses.hindcast, storms.settings))
    years, unreached = reachable(return_periods.years, storms.per_year, "storms")
    found = by_storms(responses.steps, sample.maxima, storms, years)
    if not np.isfinite(list(parameters(found.model).values())).all():
        raise _failure(responses)
    values = _above_zero(found.values)
    notices += storm_warnings(found, years, Subjects(sample.measure.unit))
    return StormAnalysis(
        model=found.model,
        return_periods=years,
        values=values,
        sample=sample,
        settings=storms.settings,
        own_values=found.own_values[:, 0],
        lies_low=bool(found.lies_low[0]),
        notices=(*notices, *_doubts(responses, values), *unreached),
    )


def _above_zero(values: Floats) -> Floats:
    if not (values > 0).all():
        raise InputError("The storm model gives no return values above zero. Check its parameters.")
    return values[:, 0]


def _typed_model(settings: StormModelSettings) -> StormModel:
    given = settings.values()
    if absent := [settings.key(name) for name in settings.specs() if name not in given]:
        raise InputError(f"The typed-in storm model lacks {listed(absent)}. Fill in all of its parameters.")
    weibull = Weibull(given["location"], given["scale"], given["shape"])
    return StormModel(weibull, given["ratio_location"], given["ratio_scale"], given["per_year"])


def _failure(responses: StormResponses) -> InputError:
    storms, sample = responses.storms, responses.sample.most_probable
    residual = sample - sample.mean()
    if storms.settings.fit == "moments" and residual.std() > 1e-9 * sample.mean():
        return InputError(
            f"No Weibull distribution has the skewness of the storms' most probable maxima, "
            f"{(residual**3).mean() / residual.std() ** 3:.2f}: the least that one can have is about −1.13. "
            "Raise the threshold, or fit the upper range by least squares."
        )
    return InputError(
        "The storms' most probable maxima are too alike to fit. Lower the threshold, or widen the range."
    )


def _doubts(responses: StormResponses, values: Floats) -> list[Notice]:
    """Judged by the record's own steps, since the fitted model has no sea states."""
    steps = SeaStateSum(responses.steps, np.ones(len(responses.storms.rows)))
    parts = np.array([steps.contributions(np.array([value]))[:, 0] for value in values])
    shares = parts / np.maximum(parts.sum(axis=1, keepdims=True), 1e-300)
    return responses.response.doubts(METHODS["storms"], shares, responses.found)
