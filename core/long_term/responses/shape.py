"""A response over Hs and Tp, to see that it is what was meant."""

from dataclasses import dataclass

import numpy as np

from core.base.arrays import Flags, Floats, Metres, Seconds
from core.base.constants import GRAVITY
from core.base.findings import amount
from core.base.results import Column, Finding, Result, Table
from core.long_term.responses.response import Measure, Response

FRACTILES = (0.05, 0.95)
SHOWN_HS = (4.0, 8.0, 12.0, 16.0)

_HS, _TP = np.arange(0.25, 20.1, 0.25), np.arange(4, 25.1, 0.25)
_HOURS = 3.0
_STEEPEST = 1 / 15  # The highest of the limits on 2π·Hs/(g·Tp²) in DNV-RP-C205.


@dataclass(frozen=True, eq=False)
class ResponseShape(Result):
    """The 3-hour maximum as (Hs, Tp), from the worst direction. `low` and `high` are at `FRACTILES`."""

    measure: Measure
    hs: Metres
    tp: Seconds
    most_probable: Floats
    low: Floats
    high: Floats
    doubtful: Flags

    def row(self, hs: float) -> int:
        return int(np.abs(self.hs - hs).argmin())

    def possible(self, hs: float) -> Flags:
        """Which of the periods a sea of this height can have."""
        return self.tp >= shortest_tp(np.array(hs))

    def answer(self) -> list[Finding]:
        findings, unit = [], self.measure.unit
        for hs in SHOWN_HS[1:3]:
            tp, values = self.tp[self.possible(hs)], self.most_probable[self.row(hs), self.possible(hs)]
            is_flat = np.ptp(values) <= 1e-9 * values.max()
            where = "at any Tp" if is_flat else f"at the worst possible Tp, {tp[values.argmax()]:g} s"
            subject = f"{self.measure.name}, 3 hours in Hs {hs:g} m"
            findings.append(Finding(subject, amount(values.max(), unit), f"most probable, {where}"))
        return findings

    def tables(self) -> list[Table]:
        cells = np.ix_(np.searchsorted(self.hs, SHOWN_HS), np.flatnonzero(self.tp % 2 == 0))
        hs, tp = np.meshgrid(self.hs, self.tp, indexing="ij")
        unit = self.measure.unit
        columns = [
            Column("hs", "Hs", hs[cells].ravel(), "m"),
            Column("tp", "Tp", tp[cells].ravel(), "s"),
            Column("most_probable", "Most probable", self.most_probable[cells].ravel(), unit),
            Column("fractile_5", "5 % fractile", self.low[cells].ravel(), unit),
            Column("fractile_95", "95 % fractile", self.high[cells].ravel(), unit),
        ]
        return [Table("short_term", "3-hour maxima", columns)]


def shortest_tp(hs: Metres) -> Seconds:
    """The peak period of the steepest sea that can have each Hs."""
    return np.sqrt(2 * np.pi * hs / (GRAVITY * _STEEPEST))


def response_shape(response: Response) -> ResponseShape:
    hs, tp = np.meshgrid(_HS, _TP, indexing="ij")
    maxima = response.in_seas(hs.ravel(), tp.ravel(), _HOURS)
    mode, low, high = (
        maxima.short_term.quantile(log_probability).reshape(*hs.shape, -1).max(axis=2)
        for log_probability in (-1.0, *np.log(FRACTILES))
    )
    return ResponseShape(
        measure=response.measure,
        hs=_HS,
        tp=_TP,
        most_probable=mode,
        low=low,
        high=high,
        doubtful=maxima.doubtful.reshape(*hs.shape, -1)[..., 0],
    )
