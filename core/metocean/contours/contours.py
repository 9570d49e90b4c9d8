"""Environmental contours, the sea states along them, and the observations outside them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Self

import numpy as np

from core.base.arrays import Flags, Metres, Seconds, Unit, Years
from core.base.findings import amount
from core.base.polygons import is_inside
from core.base.progress import SILENT, Progress
from core.base.results import Column, Finding, Notice, Result, Table, note, warning
from core.base.settings import Settings, setting
from core.base.wording import years_text
from core.metocean.contours import methods
from core.metocean.contours.steepness import USUAL_LIMITS, SteepnessLimit
from core.metocean.joint_model.model import JointModel
from core.metocean.record.scatter import PERIODS
from core.waves.dispersion import steepness

MODEL_METHODS = {
    "iform": "IFORM",
    "isorm": "ISORM",
    "direct_sampling": "Direct sampling",
    "highest_density": "Highest density",
}
METHODS = MODEL_METHODS | {"direct_iform": "Direct IFORM"}

_LONGEST_PERIODS = {"tp": 30.0, "tz": 25.0}  # s. The longest ocean swell has a Tp of about 25 s.
_FAR_TOO_LONG = 1.5
_FAR_MOVED = 1.15  # The usual limit moves the tops of the standard climates by less.


@dataclass(frozen=True)
class ContourSettings(Settings):
    section = "contours"
    caption = "Contours"

    method: str = setting(
        "iform",
        "Method",
        choices=METHODS,
        help="IFORM and direct sampling put the probability beyond each tangent. ISORM and highest density "
        "put it outside the whole contour, and so are larger. Direct IFORM takes the record's peaks, with no "
        "joint model",
    )
    periods: tuple[float, ...] = setting(
        (),
        "Sea states at",
        unit="s",
        above=0,
        blank="every second",
        most=1000,
        help="The periods at which the table gives Hs on each contour",
    )
    steepness_limit: float | None = setting(
        None,
        "Steepness limit",
        above=0.005,
        at_most=0.2,
        step=0.005,
        blank="none",
        help="The largest 2πHs/(gT²), in the model's period. A steeper point keeps its Hs, and is moved to "
        "the period at the limit",
    )
    steepness_periods: tuple[float, ...] = setting(
        (),
        "Varying limit: periods",
        unit="s",
        above=0,
        blank="none",
        help="The periods between which a steepness limit is linear. Beyond them it is constant. Usual are "
        "6, 12 for Tz and 8, 15 for Tp",
    )
    steepness_limits: tuple[float, ...] = setting(
        (),
        "Varying limit: values",
        above=0.005,
        at_most=0.2,
        blank="none",
        help="The largest 2πHs/(gT²) at each of those periods. Usual are 1/10, 1/15 for Tz and 1/15, 1/25 for "
        "Tp. Where there is a constant limit too, the stricter holds",
    )
    points: int = setting(360, "Points", at_least=24, at_most=3600, advanced=True, help="On each contour")

    @property
    def needs_model(self) -> bool:
        return self.method in MODEL_METHODS

    @property
    def steepness(self) -> SteepnessLimit:
        return SteepnessLimit(self.steepness_limit, self.steepness_periods, self.steepness_limits)

    def without_steepness_limit(self) -> Self:
        return replace(self, steepness_limit=None, steepness_periods=(), steepness_limits=())

    def with_usual_steepness_limit(self, period_name: str) -> Self:
        periods, limits = USUAL_LIMITS[period_name]
        return replace(self, steepness_periods=periods, steepness_limits=limits)


@dataclass(frozen=True, eq=False)
class Contours(Result):
    """Points as (return period, point). The first is at the largest Hs, and the last joins it."""

    method: str
    period_name: str
    return_periods: Years
    hs: Metres
    period: Seconds
    chosen_periods: Seconds
    state_hours: Annotated[float, Unit("h")] = 3.0

    @property
    def longest_period(self) -> float:
        """The longest period [s] that a sea state can have."""
        return _LONGEST_PERIODS[self.period_name]

    @property
    def impossible(self) -> Flags:
        """Mark the points whose period is longer than any sea's, as (return period, point)."""
        return self.period > self.longest_period

    @property
    def period_label(self) -> str:
        return PERIODS[self.period_name]

    def closed(self, row: int) -> tuple[Metres, Seconds]:
        """One contour, with its first point again at the end."""
        return np.r_[self.hs[row], self.hs[row, 0]], np.r_[self.period[row], self.period[row, 0]]

    def hs_at(self, row: int, periods: Seconds) -> Metres:
        """The highest Hs on a contour at each period; NaN where it does not reach."""
        hs, period = self.closed(row)
        with np.errstate(divide="ignore", invalid="ignore"):
            along = (periods[:, None] - period[:-1]) / np.diff(period)
            crossings = np.where((along >= 0) & (along <= 1), hs[:-1] + along * np.diff(hs), np.nan)
        return np.fmax.reduce(crossings, axis=1)

    def outside(self, row: int, hs: Metres, period: Seconds) -> Flags:
        """Tell which of the sea states lie outside the contour of one return period."""
        return ~is_inside(np.column_stack([self.hs[row], self.period[row]]), hs, period)

    def answer(self) -> list[Finding]:
        return [
            Finding(
                f"Largest Hs on the contour of {years_text(years)}",
                amount(hs, "m"),
                f"at {self.period_label} {amount(period, 's')}",
            )
            for years, hs, period in zip(self.return_periods, self.hs[:, 0], self.period[:, 0], strict=True)
        ]

    def tables(self) -> list[Table]:
        columns = [
            Column("return_period", "Return period", self.return_periods.repeat(self.hs.shape[1]), "years"),
            Column("hs", "Hs", self.hs.ravel(), "m", 2),
            Column("period", self.period_label, self.period.ravel(), "s", 2),
        ]
        return [self.top_table(), self.sea_state_table(), Table("contours", "All points", columns)]

    def top_table(self) -> Table:
        columns = [
            Column("return_period", "Return period", self.return_periods, "years"),
            Column("hs", "Largest Hs", self.hs[:, 0], "m", 2),
            Column("period", f"{self.period_label} there", self.period[:, 0], "s", 2),
            Column("steepness", "Steepness there", steepness(self.hs, self.period)[:, 0], decimals=3),
        ]
        return Table("contour_tops", f"{METHODS[self.method]} contours", columns)

    def sea_state_table(self) -> Table:
        """The upper side of each contour, at those of the chosen periods that it reaches."""
        heights = np.array([self.hs_at(row, self.chosen_periods) for row in range(len(self.hs))])
        rows, places = np.nonzero(np.isfinite(heights))
        hs, period = heights[rows, places], self.chosen_periods[places]
        columns = [
            Column("return_period", "Return period", self.return_periods[rows], "years"),
            Column("hs", "Hs", hs, "m", 2),
            Column("period", self.period_label, period, "s", 2),
            Column("steepness", "Steepness", steepness(hs, period), decimals=3),
        ]
        return Table("contour_sea_states", "Sea states on the contours", columns)


def find_contours(model: JointModel, settings: ContourSettings, progress: Progress = SILENT) -> Contours:
    """Find a contour for each of the model's return periods."""
    method, years = getattr(methods, settings.method), model.return_periods
    points = [method(model, p, settings.points) for p in progress.each(model.exceedance(years).tolist())]
    hs, period = np.array(points).swapaxes(0, 1)
    return finished_contours(
        hs,
        period,
        settings,
        period_name=model.period_name,
        return_periods=years,
        state_hours=model.state_hours,
    )


def finished_contours(
    hs: Metres,
    free: Seconds,
    settings: ContourSettings,
    *,
    period_name: str,
    return_periods: Years,
    state_hours: float,
    notices: Sequence[Notice] = (),
) -> Contours:
    """Apply the steepness limit to a method's points, which are (return period, point), and check them."""
    period, years, notices = settings.steepness.lengthened(hs, free), return_periods, list(notices)
    stretch = period[:, 0] / free[:, 0]
    if stretch.max() > 1:
        text = (
            f"At {years_text(years[np.argmax(stretch > 1)])} even the top of the contour is beyond the steepness "
            "limit, and has been moved to a longer period."
        )
        far = stretch.max() > _FAR_MOVED
        notices.append(warning(f"{text} Check the limit and the period's model.") if far else note(text))
    chosen = np.unique(settings.periods) if settings.periods else np.arange(1.0, min(period.max(), 40))
    contours = Contours(
        method=settings.method,
        period_name=period_name,
        return_periods=years,
        hs=hs,
        period=period,
        chosen_periods=chosen,
        state_hours=state_hours,
    )
    for row, length in enumerate(years):
        if settings.periods and len(missed := chosen[np.isnan(contours.hs_at(row, chosen))]):
            periods = ", ".join(f"{value:g}" for value in missed)
            notices.append(note(f"The contour for {years_text(length)} does not reach {periods} s."))
    return replace(contours, notices=(*notices, *_period_notices(contours)))


def _period_notices(contours: Contours) -> list[Notice]:
    """Nearly every lognormal contour ends a little too long in its lowest seas, so only a gross excess warns."""
    if not contours.impossible.any():
        return []
    row = int(contours.period.max(axis=1).argmax())
    longest, highest = contours.period.max(), contours.hs[contours.impossible].max()
    text = (
        f"The contour for {years_text(contours.return_periods[row])} runs to a period of {longest:.0f} s, and no "
        f"sea has a {contours.period_label} above {contours.longest_period:g} s. That part, with Hs up to "
        f"{highest:.1f} m, is extrapolation alone."
    )
    if longest <= _FAR_TOO_LONG * contours.longest_period:
        return [note(text)]
    advice = "Compare with IFORM" if contours.method == "direct_iform" else "With a record, try direct IFORM"
    return [warning(f"{text} Do not rely on its side of long periods. {advice}.")]
