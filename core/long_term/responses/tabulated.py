"""A response from simulations or tests: Gumbel maxima in some sea states, interpolated to the others."""

from dataclasses import dataclass

import numpy as np
import scipy

from core.base.arrays import Flags, Floats, Integers, Metres, Seconds
from core.base.results import Column, Quantity, Result, Table, note
from core.base.settings import Settings, setting
from core.hydro.seas import WaveSettings
from core.long_term.responses.response import Measure, Response, SeaMaxima
from core.long_term.responses.settings import ResponseSettings
from core.long_term.short_term import GumbelMaximum
from core.stats.extreme_value import gumbel_with_moments

_POWERS = (0.5, 4.0)
_ON_THE_EDGE = 0.01  # In metres and seconds.


@dataclass(frozen=True)
class ResponseTableSettings(Settings):
    section = "response_table"
    caption = "Response table"

    file: str = setting(
        "",
        "File",
        is_path=True,
        on_import=True,
        help="Columns hs and tp, with location and scale, or mean and deviation, or else sampled maxima",
    )
    name: str = setting("Tabulated response", "Name", help="For plots and tables")
    unit: str = setting("", "Unit", blank="as in the file", help="For plots and tables. Nothing is converted")
    state_hours: float = setting(
        3.0,
        "Maxima over",
        unit="h",
        above=0,
        at_most=1000,
        help="The full-scale length of one simulation or test",
    )


@dataclass(frozen=True, eq=False)
class ResponseTable(Result):
    """The mean and standard deviation of the maximum in each of some different sea states."""

    hs: Metres
    tp: Seconds
    mean: Floats
    deviation: Floats
    unit: str
    samples: Integers | None = None
    """The number of maxima in each sea state, if the file had maxima."""

    def summary(self) -> list[Quantity]:
        return [
            Quantity("response_table.sea_states", "Sea states in the table", len(self.hs)),
            Quantity("response_table.range", "They span", self.extent),
        ]

    @property
    def extent(self) -> str:
        return f"Hs {self.hs.min():g} to {self.hs.max():g} m, Tp {self.tp.min():g} to {self.tp.max():g} s"

    def input_tables(self) -> list[Table]:
        gumbel = gumbel_with_moments(self.mean, self.deviation)
        columns = [
            Column("hs", "Hs", self.hs, "m"),
            Column("tp", "Tp", self.tp, "s"),
            Column("location", "Gumbel location", np.asarray(gumbel.location), self.unit),
            Column("scale", "Gumbel scale", np.asarray(gumbel.scale), self.unit),
        ]
        return [Table("response_table", "The table as read", columns)]


@dataclass(frozen=True, eq=False)
class TabulatedResponse(Response):
    """The moments over Hs^`power` are linear between the table's sea states, and constant away from them."""

    table: ResponseTable
    hours: float
    power: float

    @property
    def doubt(self) -> str:
        return (
            f"outside the table ({self.table.extent}), where the response is extrapolated. Extend the table"
        )

    def in_seas(self, hs: Metres, tp: Seconds, hours: float) -> SeaMaxima:
        table = self.table
        known = np.column_stack([table.mean, table.deviation]) / table.hs[:, None] ** self.power
        found, outside = _interpolated(
            np.column_stack([table.hs, table.tp]), known, np.column_stack([hs, tp])
        )
        found *= hs[:, None] ** self.power
        return SeaMaxima(GumbelMaximum.from_moments(found[:, :1], found[:, 1:], hours / self.hours), outside)


def tabulated_response(
    settings: ResponseSettings, waves: WaveSettings, table: ResponseTable, about: ResponseTableSettings
) -> TabulatedResponse:
    power = _power_of_hs(table)
    text = f"Outside its table the response is that of the nearest edge, in proportion to Hs^{power:.2f}."
    measure = Measure(about.name or "Tabulated response", about.unit or table.unit)
    return TabulatedResponse(
        measure=measure,
        waves=waves,
        period_ratio=settings.tz_over_tp,
        table=table,
        hours=about.state_hours,
        power=power,
        notices=(note(text),),
    )


def _power_of_hs(table: ResponseTable) -> float:
    """By regression of ln mean on ln Hs, with as much of the effect of Tp taken out as the table allows."""
    hs, tp, mean = (column[table.mean > 0] for column in (table.hs, table.tp, table.mean))
    for degree in (3, 2, 1, 0):
        terms = np.column_stack([np.log(hs), np.vander(np.log(tp / tp.mean()), degree + 1)])
        solution, _, rank, _ = np.linalg.lstsq(terms, np.log(mean), rcond=1e-4)
        if rank == terms.shape[1] and (len(hs) > rank or not degree):
            return float(np.clip(solution[0], *_POWERS))
    return 1.0


def _interpolated(points: Floats, values: Floats, wanted: Floats) -> tuple[Floats, Flags]:
    """Linear over triangles, and from the nearest edge outside them. Also which of `wanted` lie outside."""
    try:
        mesh = scipy.spatial.Delaunay(points)
        found, edges = scipy.interpolate.LinearNDInterpolator(mesh, values)(wanted), mesh.convex_hull
    except scipy.spatial.QhullError:  # The points lie on one line.
        order = np.lexsort(points.T)
        found, edges = (
            np.full((len(wanted), values.shape[1]), np.nan),
            np.column_stack([order[:-1], order[1:]]),
        )
    rows = np.flatnonzero(np.isnan(found[:, 0]))
    (x, y), nearest = wanted[rows].T, np.full(len(rows), np.inf)
    for start, end in edges:
        (x0, y0), (dx, dy) = points[start], points[end] - points[start]
        along = np.clip(((x - x0) * dx + (y - y0) * dy) / (dx**2 + dy**2), 0, 1)
        square = (x - x0 - along * dx) ** 2 + (y - y0 - along * dy) ** 2
        closer = np.flatnonzero(square < nearest)
        nearest[closer] = square[closer]
        found[rows[closer]] = values[start] + along[closer, None] * (values[end] - values[start])
    outside = np.zeros(len(wanted), dtype=bool)
    outside[rows] = nearest > _ON_THE_EDGE**2
    return found, outside
