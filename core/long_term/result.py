"""The long-term methods side by side."""

from dataclasses import dataclass

import numpy as np

from core.base.arrays import Floats, Years
from core.base.findings import amount, span
from core.base.results import Column, Finding, Quantity, Result, Table
from core.base.wording import grouped, years_text
from core.long_term.contour_method import DesignPoints
from core.long_term.peaks.analysis import interval_columns
from core.long_term.responses.response import Measure
from core.long_term.settings import METHODS
from core.long_term.sums.contributions import Contributions
from core.metocean.record.scatter import PERIODS

_USUAL_RATIO = (100.0, 10000.0)


@dataclass(frozen=True, eq=False)
class Estimate:
    """One method's `values`, NaN at a return period that it cannot reach, and its curve through them.

    `interval` is (low or high, return period). `levels` are exceeded `rates` times a year.
    """

    method: str
    values: Floats
    levels: Floats | None = None
    rates: Floats | None = None
    interval: Floats | None = None
    contributions: Contributions | None = None

    @property
    def label(self) -> str:
        return METHODS[self.method]


@dataclass(frozen=True, eq=False)
class LongTermResponse(Result):
    measure: Measure
    return_periods: Years
    estimates: tuple[Estimate, ...]
    confidence: float
    design_points: DesignPoints | None = None

    def __getitem__(self, method: str) -> Estimate:
        return {estimate.method: estimate for estimate in self.estimates}[method]

    @property
    def values(self) -> Floats:
        """The return values, shaped (method, return period)."""
        return np.array([estimate.values for estimate in self.estimates])

    def percent_over_first(self, values: Floats) -> Floats:
        """How far values, whose last axis is the return period, lie above those of the first method."""
        return 100 * (values / self.estimates[0].values - 1)

    def answer(self) -> list[Finding]:
        """The range over the methods, since none of them is the right one by its nature."""
        findings, unit = [], self.measure.unit
        for years, values in zip(self.return_periods, self.values.T, strict=True):
            known = np.flatnonzero(np.isfinite(values))
            subject = f"{self.measure.name} in {years_text(years)}"
            if not len(known):
                findings.append(Finding(subject, "no value", "no method reaches so far"))
                continue
            highest = self.estimates[int(np.nanargmax(values))].label
            detail = f"by {len(known)} methods; highest: {highest}" if len(known) > 1 else highest
            findings.append(Finding(subject, span(np.nanmin(values), np.nanmax(values), unit), detail))
        return findings

    def design_answer(self, method: str | None, row: int) -> list[Finding]:
        """The sea state that gives most of one method's value, and the contour's, at one return period."""
        findings, years = [], years_text(self.return_periods[row])
        if method and (shares := self[method].contributions):
            hs, period = shares.largest(row)
            where = f"{PERIODS[shares.period_name]} {amount(period, 's')}"
            findings.append(Finding(f"Contributes most in {years}", f"Hs {amount(hs, 'm')}", where))
        if points := self.design_points:
            where = f"{PERIODS[points.period_name]} {amount(points.period[row], 's')}"
            findings.append(Finding("The contour's design point", f"Hs {amount(points.hs[row], 'm')}", where))
            if points.is_matched:
                matching, used = (
                    amount(100 * points.matching[row], "%"),
                    f"{100 * points.fractile:g} % is in use",
                )
                findings.append(Finding("Fractile that matches all sea states", matching, used))
        return findings

    def summary(self) -> list[Quantity]:
        return [
            Quantity(
                f"long_term.{e.method}.{years:g}",
                f"{e.label}, {years_text(years)}",
                value,
                self.measure.unit,
            )
            for e in self.estimates
            for years, value in zip(self.return_periods.tolist(), e.values.tolist(), strict=True)
            if np.isfinite(value)
        ]

    def tables(self) -> list[Table]:
        design = [self.design_points.table()] if self.design_points else []
        return [self.side_by_side(), self.long_table(), *design, *self.contribution_tables()]

    def side_by_side(self, labels: bool = False) -> Table:
        """With the ratio of the 10 000- to the 100-year value, or else of the last to the first."""
        years, values = self.return_periods.tolist(), self.values
        columns = [Column("method", "Method", self._names(labels))]
        columns += [
            Column(f"value_{period:g}", years_text(period), column, self.measure.unit)
            for period, column in zip(years, values.T, strict=True)
        ]
        low, high = _USUAL_RATIO if set(_USUAL_RATIO) <= set(years) else (years[0], years[-1])
        if high > low:
            ratio = values[:, years.index(high)] / values[:, years.index(low)]
            columns.append(Column("ratio", f"{grouped(high)} / {grouped(low)} years", ratio, decimals=3))
        return Table("long_term_ratios", "Side by side", columns)

    def long_table(self, labels: bool = False) -> Table:
        method, row = np.nonzero(np.isfinite(self.values))
        unit, absent = self.measure.unit, np.full((2, len(self.return_periods)), np.nan)
        bounds = np.array([absent if e.interval is None else e.interval for e in self.estimates])[
            method, :, row
        ].T
        columns = [
            Column("method", "Method", self._names(labels)[method]),
            Column("return_period", "Return period", self.return_periods[row], "years"),
            Column("value", "Value", self.values[method, row], unit),
            *interval_columns(bounds if np.isfinite(bounds).any() else None, self.confidence, unit),
        ]
        return Table("long_term", "With intervals" if len(columns) > 3 else "As a list", columns)

    def contribution_tables(self, labels: bool = False) -> list[Table]:
        """One table, if any method is a sum over sea states."""
        rows = [
            (name, years, PERIODS[found.period_name], *found.largest(row), *found.extent(row))
            for name, estimate in zip(self._names(labels), self.estimates, strict=True)
            if (found := estimate.contributions)
            for row, years in enumerate(self.return_periods)
        ]
        if not rows:
            return []
        names, years, kinds, hs, period, hs_from, hs_to, period_from, period_to = map(
            np.array, zip(*rows, strict=True)
        )
        kind = " or ".join(np.unique(kinds))
        columns = [
            Column("method", "Method", names),
            Column("return_period", "Return period", years, "years"),
            Column("hs", "Most at Hs", hs, "m", 1),
            Column("period", f"and {kind}", period, "s", 1),
            Column("hs_from", "Hs from", hs_from, "m", 1),
            Column("hs_to", "to", hs_to, "m", 1),
            Column("period_from", f"{kind} from", period_from, "s", 1),
            Column("period_to", "to", period_to, "s", 1),
        ]
        return [Table("contributions", "Sea states that matter", columns)]

    def _names(self, labels: bool) -> np.ndarray:
        return np.array([estimate.label if labels else estimate.method for estimate in self.estimates])
