"""The one interface through which the long-term methods see a response."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from core.base.arrays import Degrees, Flags, Floats, Integers, Metres, Seconds
from core.base.progress import SILENT, Progress
from core.base.results import Notice, Quantity, Result, warning
from core.hydro.seas import WaveSettings, completed, period_notes, with_peak_periods
from core.long_term.short_term import ShortTerm
from core.metocean.joint_model.model import LEAST_HS
from core.metocean.record.hindcast import Hindcast
from core.waves.spectra import tz_over_tp

_WORTH_A_WARNING = 0.01
"""The least share of a return value's exceedances in doubtful sea states that is warned of."""


@dataclass(frozen=True)
class Measure:
    """What a result's numbers are of."""

    name: str
    unit: str = ""

    @property
    def heading(self) -> str:
        return f"{self.name} [{self.unit}]" if self.unit else self.name


@dataclass(frozen=True, eq=False)
class SeaMaxima:
    """A response's maxima as (sea state, 1). `doubtful` marks the states that its model does not cover."""

    short_term: ShortTerm
    doubtful: Flags
    outside: Floats | None = None
    """For a linear response, each state's share of wave variance outside the transfer functions' periods."""

    def __getitem__(self, states: Integers) -> "SeaMaxima":
        outside = None if self.outside is None else self.outside[states]
        return SeaMaxima(self.short_term[states], self.doubtful[states], outside)


@dataclass(frozen=True, eq=False)
class Response(Result):
    measure: Measure
    waves: WaveSettings
    period_ratio: float | None
    """Tz/Tp, where it is not to follow from the spectrum."""
    follows_direction: ClassVar[bool] = False

    @property
    def directions(self) -> Degrees:
        """The directions of sea states that have none. One NaN if direction has no effect."""
        return np.array([np.nan])

    @property
    def direction_weights(self) -> Floats:
        """The probability of each of the `directions`."""
        return np.full(len(self.directions), 1 / len(self.directions))

    def for_contours(self) -> tuple["Response", list[Notice]]:
        """Give the response from the directions among which the contour method takes the worst."""
        return self, []

    def with_directions_of(self, hindcast: Hindcast) -> "Response | None":
        """Give the response with the record's directions in place of equal ones; None where that changes nothing."""
        return None

    @property
    def doubt(self) -> str:
        """What is wrong with a doubtful sea state, to follow "sea states"."""
        return ""

    def in_seas(self, hs: Metres, tp: Seconds, hours: float) -> SeaMaxima:
        """With a row for each of the sea states from each of the `directions`, which vary fastest."""
        raise NotImplementedError

    def in_record(
        self, hindcast: Hindcast, rows: Integers, progress: Progress = SILENT
    ) -> tuple[SeaMaxima, list[Notice]]:
        hindcast, notices = self.with_peak_periods(hindcast)
        hs = hindcast.total.hs[rows]
        tp = completed(hindcast, hindcast.total.tp, rows, "peak period", notices, hs > 0)
        return self.in_seas(np.maximum(hs, LEAST_HS), np.nan_to_num(tp, nan=10), hindcast.step_hours), notices

    def tz(self, hs: Metres, tp: Seconds) -> Seconds:
        return tp * (self.period_ratio or tz_over_tp(self.waves.gamma_of(hs, tp)))

    def tp(self, hs: Metres, period: Seconds, period_name: str) -> Seconds:
        """The peak period, from periods that are "tp" or "tz"."""
        return self.waves.peak_period(hs, period, period_name, self.period_ratio)

    def undirected_notices(self, period_name: str) -> list[Notice]:
        """Say what is assumed or lacking in sea states that are only an Hs and a period."""
        return period_notes(period_name, self.period_ratio)

    def with_peak_periods(self, hindcast: Hindcast) -> tuple[Hindcast, list[Notice]]:
        return with_peak_periods(hindcast, self.waves, self.period_ratio)

    def check_covered(self, shares: Floats, maxima: SeaMaxima) -> None:
        """Refuse sea states, which count by their `shares`, if the response's model misses most of their waves."""

    def doubts(self, method: str, shares: Floats, maxima: SeaMaxima) -> list[Notice]:
        """`shares` are the sea states' parts in the return values, as (return period, sea state)."""
        share = float(shares[:, maxima.doubtful].sum(axis=1).max(initial=0))
        if share < _WORTH_A_WARNING:
            return []
        return [
            warning(
                f"{method}: up to {share:.0%} of a return value's exceedances are in sea states {self.doubt}."
            )
        ]

    def summary(self) -> list[Quantity]:
        return [Quantity("response.name", "Response", self.measure.heading)]
