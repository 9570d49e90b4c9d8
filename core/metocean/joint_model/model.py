"""The joint distribution of Hs and period, however it was obtained."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np
import scipy

from core.base.arrays import Floats, Metres, Seconds, Unit, Values, Years
from core.base.constants import HOURS_PER_YEAR
from core.base.findings import amount, by_return_period, span
from core.base.results import Column, Finding, Quantity, Result, Table
from core.base.wording import years_text
from core.metocean.joint_model.hs_model import parameters
from core.metocean.joint_model.period_fit import PeriodClasses
from core.metocean.joint_model.period_laws import PeriodLaw, period_at, period_statistics
from core.metocean.record.scatter import PERIODS
from core.stats.exponentiated_weibull import ExponentiatedWeibull
from core.stats.lonowe import LoNoWe
from core.stats.weibull import Weibull

LEAST_HS = 0.01
"""A distribution that reaches below this Hs, in metres, has those sea states put here."""

STEPS_WITH_DIRECTIONS = (0.15, 0.35)
"""Coarser steps for `JointModel.grid`, where each sea state is taken from many directions."""

_LABELS = {
    "location": ("Location", "m"),
    "scale": ("Scale", "m"),
    "shape": ("Shape", ""),
    "exponent": ("Exponent", ""),
    "log_mean": ("Mean of ln Hs", ""),
    "log_deviation": ("Standard deviation of ln Hs", ""),
    "shift": ("Shift point", "m"),
}


@dataclass(frozen=True, eq=False)
class SeaStateGrid:
    """Sea states as (Hs, period) arrays. The sum of weights × g is the mean of g over all sea states."""

    hs: Metres
    period: Seconds
    weights: Floats


@dataclass(frozen=True, eq=False)
class JointModel(Result):
    """Hs, and the period given Hs, of the sea states that are not calms. Arguments broadcast."""

    hs: Weibull | ExponentiatedWeibull | LoNoWe
    period: PeriodLaw
    period_name: str
    """A key of `PERIODS`: tp or tz."""
    state_hours: Annotated[float, Unit("h")]
    return_periods: Years
    title: str
    calm_share: float = 0.0
    classes: PeriodClasses | None = None
    """What the period was fitted to, if it was."""

    @property
    def period_label(self) -> str:
        """The period's name for people: Tp or Tz."""
        return PERIODS[self.period_name]

    @property
    def states_per_year(self) -> float:
        """Calms take their share of the year, and are not counted."""
        return states_per_year(self.state_hours, self.calm_share)

    def exceedance(self, years: Values) -> Floats:
        """The probability in one sea state that gives the return period."""
        return np.asarray(1 / (years * self.states_per_year))

    def return_value(self, years: Values) -> Metres:
        return np.maximum(self.hs.exceeded_with(np.minimum(self.exceedance(years), 1)), LEAST_HS)

    def from_normal(self, first: Values, second: Values) -> tuple[Metres, Seconds]:
        """The sea states at points of standard normal space: Rosenblatt's map, with Hs first."""
        hs = np.maximum(self.hs.at_log_survival(scipy.special.log_ndtr(-first)), LEAST_HS)
        period = period_at(self.period, hs, second)
        return np.broadcast_to(hs, period.shape), period

    def to_normal(self, hs: Values, period: Values) -> tuple[Floats, Floats]:
        """The inverse of `from_normal`. The first is −∞ for an Hs below all that the model has."""
        second = self.period.score(hs, np.log(period))
        return np.broadcast_to(-scipy.special.ndtri_exp(self.hs.log_survival(hs)), second.shape), second

    def density(self, hs: Values, period: Values) -> Floats:
        """Give the joint density, per metre and second, at positive Hs and periods."""
        score = self.period.score(hs, np.log(period))
        return self.hs.density(hs) * np.exp(self.period.log_density(hs, score))

    def grid(self, hs_step: float = 0.1, period_step: float = 0.1, reach: float = 8.5) -> SeaStateGrid:
        """A quadrature that is even in standard normal space, with steps in standard deviations.

        It is the trapezoidal rule, whose error falls faster than any power of the step for a smooth
        integrand, and as the fourth power with a swell tail. It goes `reach` up in Hs (a probability of
        10⁻¹⁷), 6 down, and 7 each way in period.
        """
        first = hs_step * np.arange(-round(6 / hs_step), round(reach / hs_step) + 1)[:, None]
        second = period_step * np.arange(-round(7 / period_step), round(7 / period_step) + 1)
        weights = np.exp(-(first**2 + second**2) / 2)
        return SeaStateGrid(*self.from_normal(first, second), weights / weights.sum())

    def answer(self) -> list[Finding]:
        hs = self.return_value(self.return_periods)
        details = [
            f"with mean {self.period_label} {amount(mean, 's')}"
            for mean in period_statistics(self.period, hs)[0]
        ]
        return by_return_period("Hs", "m", self.return_periods, hs, details)

    def period_answer(self) -> list[Finding]:
        """The periods that go with each return value of Hs."""
        hs = self.return_value(self.return_periods)
        return [
            Finding(
                f"Mean {self.period_label} at the Hs of {years_text(years)}, {amount(height, 'm')}",
                amount(mean, "s"),
                f"90 % lie from {span(low, high, 's')}",
            )
            for years, height, mean, low, high in zip(
                self.return_periods, hs, *period_statistics(self.period, hs), strict=True
            )
        ]

    def summary(self) -> list[Quantity]:
        lines = [Quantity("metocean.model", "Model", self.title)]
        for name, value in parameters(self.hs).items():
            lines.append(Quantity(f"metocean.hs.{name}", _LABELS[name][0], value, _LABELS[name][1]))
        if isinstance(self.hs, LoNoWe):
            lines.append(Quantity("metocean.hs.scale", "Weibull scale", float(self.hs.tail.scale), "m"))
            lines.append(Quantity("metocean.hs.shape", "Weibull shape", float(self.hs.tail.shape)))
        lines.append(Quantity("metocean.period", "Period", self.period_label))
        for name, value in parameters(self.period).items():
            lines.append(Quantity(f"metocean.period.{name}", name, value, "m" if name == "d2" else ""))
        lines.append(Quantity("metocean.state_hours", "Sea-state duration", self.state_hours, "h"))
        return lines

    def tables(self) -> list[Table]:
        return [self.return_value_table(), *([self.class_table(self.classes)] if self.classes else [])]

    def return_value_table(self) -> Table:
        hs = self.return_value(self.return_periods)
        columns = [
            Column("return_period", "Return period", self.return_periods, "years"),
            Column("hs", "Hs", hs, "m", 2),
            *period_columns(self.period_label, *period_statistics(self.period, hs)),
        ]
        return Table("hs_return_values", "Return values", columns)

    def class_table(self, classes: PeriodClasses) -> Table:
        columns = [
            Column("hs_from", "Hs from", classes.low, "m"),
            Column("hs_to", "Hs up to", classes.high, "m"),
            Column("count", "Sea states", classes.count, decimals=0),
            Column("hs", "Mean Hs", classes.hs, "m", 2),
            Column("log_mean", f"Mean of ln {self.period_label}", classes.log_mean, decimals=3),
            Column("log_variance", "Variance", classes.log_deviation**2, decimals=5),
            Column("fitted", "In the fit", classes.used),
        ]
        if classes.log_tail is not None:
            columns.append(Column("longest", "Longest periods", np.exp(classes.log_tail), "s", 1))
        return Table("period_classes", "Classes of Hs", columns)


def states_per_year(state_hours: float, calm_share: float) -> float:
    return HOURS_PER_YEAR / state_hours * (1 - calm_share)


def period_columns(label: str, mean: Seconds, low: Seconds, high: Seconds) -> list[Column]:
    return [
        Column("period_mean", f"Mean {label}", mean, "s", 1),
        Column("period_5", f"{label}, 5 %", low, "s", 1),
        Column("period_95", f"{label}, 95 %", high, "s", 1),
    ]
