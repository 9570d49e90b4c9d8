"""Environmental contours, the sea states along them, and the observations outside them."""

from dataclasses import dataclass, replace

import numpy as np

from core.base.arrays import Flags, Floats, Metres, Seconds, Years
from core.base.constants import GRAVITY
from core.base.polygons import is_inside
from core.base.progress import SILENT, Progress
from core.base.results import Column, Result, Table, note, warning
from core.base.settings import Settings, setting
from core.base.wording import years_text
from core.metocean.contours import methods
from core.metocean.joint_model.model import JointModel
from core.metocean.record.scatter import PERIODS
from core.waves.dispersion import steepness

METHODS = {
    "iform": "IFORM",
    "isorm": "ISORM",
    "direct_sampling": "Direct sampling",
    "highest_density": "Highest density",
}


@dataclass(frozen=True)
class ContourSettings(Settings):
    section = "contours"
    caption = "Contours"

    method: str = setting(
        "iform",
        "Method",
        choices=METHODS,
        help="IFORM and direct sampling put the probability beyond each tangent. ISORM and highest density "
        "put it outside the whole contour, and so are larger",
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
    points: int = setting(360, "Points", at_least=24, at_most=3600, advanced=True, help="On each contour")


@dataclass(frozen=True, eq=False)
class Contours(Result):
    """Points as (return period, point). The first is at the largest Hs, and the last joins it."""

    method: str
    period_name: str
    return_periods: Years
    hs: Metres
    period: Seconds
    chosen_periods: Seconds

    @property
    def period_label(self) -> str:
        return PERIODS[self.period_name]

    def closed(self, row: int) -> tuple[Metres, Seconds]:
        """One contour, with its first point again at the end."""
        return np.r_[self.hs[row], self.hs[row, 0]], np.r_[self.period[row], self.period[row, 0]]

    def at(self, places: Floats) -> tuple[Metres, Seconds]:
        """Interpolate Hs and period between the points, at fractional indices shaped (return period, place)."""
        count = self.hs.shape[1]
        hs, period = (
            np.array([np.interp(places[row], range(count), v, period=count) for row, v in enumerate(values)])
            for values in (self.hs, self.period)
        )
        return hs, period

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
    hs, free = np.array(points).swapaxes(0, 1)
    period, notices = limited(hs, free, settings.steepness_limit), []
    for cut in years[period[:, 0] > free[:, 0]][:1]:
        notices.append(
            warning(
                f"At {years_text(cut)} even the top of the contour is beyond the steepness limit, and has "
                "been moved to a longer period. Check the limit and the period's model."
            )
        )
    chosen = np.unique(settings.periods) if settings.periods else np.arange(1.0, min(period.max(), 40))
    contours = Contours(
        method=settings.method,
        period_name=model.period_name,
        return_periods=years,
        hs=hs,
        period=period,
        chosen_periods=chosen,
    )
    for row, length in enumerate(years):
        if settings.periods and len(missed := chosen[np.isnan(contours.hs_at(row, chosen))]):
            periods = ", ".join(f"{value:g}" for value in missed)
            notices.append(note(f"The contour for {years_text(length)} does not reach {periods} s."))
    return replace(contours, notices=tuple(notices))


def limited(hs: Metres, period: Seconds, steepest: float | None) -> Floats:
    """The periods, lengthened where they would give more than the steepness."""
    return period if steepest is None else np.maximum(period, np.sqrt(2 * np.pi * hs / (GRAVITY * steepest)))
