"""The pressure on the sides of the deck box, from the user's table of pressure against upwell."""

from dataclasses import dataclass

import numpy as np
import scipy

from core.air_gap.deck.layout import Deck, DeckSettings
from core.air_gap.impact.pressures import Kilopascals
from core.air_gap.result import AirGapMap
from core.base.arrays import Flags, Floats, Integers, Metres
from core.base.errors import InputError
from core.base.findings import amount
from core.base.polygons import distance_to
from core.base.results import Column, Finding, Notice, Quantity, Result, Table, note, warning
from core.base.settings import Settings, setting

NO_TABLE = (
    "There is no pressure on the deck's sides, since its table is empty. Type or paste the pressure against "
    "upwell from your class guidance. Upwell has no default for it."
)

_STEP = 1.0  # m, at most, between stations along the outline.
_MOST_STATIONS = 2000
_LEVELS = 21  # Over the height of the side.
_FARTHEST = 10.0  # m, from the nearest point of the map, as for a named point.
_ON_EDGE = 1e-6  # m
_NEAR = 3.0  # m. The upwell changes little over so short a distance.


@dataclass(frozen=True)
class SideSettings(Settings):
    section = "deck_sides"
    caption = "Sides of the deck box"

    height: float = setting(
        8.0, "Height", unit="m", above=0, at_most=100, step=0.5, help="Of the side, from the deck's underside"
    )
    table: tuple[float, ...] = setting(
        (),
        "Pressure against upwell",
        blank="none",
        columns=("Upwell [m]", "Pressure [kPa]"),
        most=1000,
        help="From your class guidance: in each row, how far the upwell is above a point of the side, and the "
        "pressure on that point. It is linear between the rows and zero below the first",
    )
    source: str = setting("", "Source of the table", help="It is quoted with the results")


@dataclass(frozen=True, eq=False)
class SidePressure(Result):
    """Stations follow the outline from its first corner, and the last closes it.

    `reach` is (return period, station): how far the upwell is above the deck's underside, or NaN if unknown.
    `curve` is the user's table as (upwell and pressure, row), and has no rows if there is none.
    """

    result: AirGapMap
    settings: SideSettings
    distance: Metres
    x: Metres
    y: Metres
    corners: Integers
    """The stations that are corners of the outline."""
    counts: Flags
    """Whether each station may govern. One that is too near a column may not."""
    reach: Metres
    curve: Floats

    @property
    def has_table(self) -> bool:
        return bool(self.curve.size)

    @property
    def lettered_corners(self) -> dict[str, int]:
        """The stations of up to a dozen well-spaced corners, by the letters that mark them in drawings."""
        _, first = np.unique(self.distance[self.corners[:-1]] // (self.distance[-1] / 12), return_index=True)
        return dict(zip("ABCDEFGHJKLM", self.corners[first].tolist(), strict=False))

    @property
    def heights(self) -> Floats:
        """The heights [m] above the deck's underside at which the pressure is tabulated."""
        return np.linspace(0, self.settings.height, _LEVELS)

    def pressure_at(self, heights: Floats) -> Kilopascals:
        """Give the pressure at heights [m] above the underside, as (return period, station, height)."""
        if not self.has_table:
            return np.full((*self.reach.shape, heights.shape[-1]), np.nan)
        above, (upwell, pressure) = self.reach[..., None] - heights, self.curve
        slope = max((pressure[-1] - pressure[-2]) / (upwell[-1] - upwell[-2]), 0)
        return np.interp(above, upwell, pressure, left=0) + slope * np.maximum(above - upwell[-1], 0)

    @property
    def peaks(self) -> tuple[Kilopascals, Metres]:
        """The highest pressure over the side's height, and where it is, both as (return period, station)."""
        levels = np.r_[np.inf, self.curve[0, ::-1], -np.inf]
        heights = np.clip(np.nan_to_num(self.reach)[..., None] - levels, 0, self.settings.height)
        pressure = self.pressure_at(heights)
        top = np.nan_to_num(pressure).argmax(axis=-1)[..., None]
        peak, height = (np.take_along_axis(values, top, axis=-1)[..., 0] for values in (pressure, heights))
        return peak, np.where(peak > 0, height, np.nan)

    @property
    def governing(self) -> Integers:
        """For each return period, the station with the highest pressure, or else with the highest reach."""
        reach = np.where(self.counts & np.isfinite(self.reach), self.reach, -np.inf)
        peak = np.where(np.isfinite(reach), np.nan_to_num(self.peaks[0]), -1)
        return np.lexsort((reach, peak))[:, -1]

    @property
    def governing_kpa(self) -> Floats:
        return self.peaks[0][np.arange(len(self.reach)), self.governing]

    def answer(self) -> list[Finding]:
        """That of the longest return period."""
        station, subject = self.governing[-1], f"On the sides in {self.result.row_titles[-1]}"
        reach, kpa = self.reach[-1, station], self.governing_kpa[-1]
        place = f"at ({self.x[station]:z.0f}, {self.y[station]:z.0f})\N{NO-BREAK SPACE}m"
        water = f"upwell {abs(reach):.2f} m {'up' if reach > 0 else 'below'}"
        figure = amount(kpa, "kPa") if kpa > 0 else "None" if self.has_table else "No table"
        return [Finding(subject, figure, f"{water} {place}")]

    def summary(self) -> list[Quantity]:
        return self.result.row_quantities("deck_sides", self.governing_table(), "worst side")

    def tables(self) -> list[Table]:
        row, station = np.indices(self.reach.shape).reshape(2, -1)
        counts = Column("may_govern", "May govern", self.counts[station])
        outline = [*self._columns(row, station), *self._peak_columns(row, station), counts]
        tables = [self.governing_table(), Table("deck_sides_outline", "Along the outline", outline)]
        if self.has_table:
            pressure = self.pressure_at(self.heights)
            row, station, level = np.indices(pressure.shape).reshape(3, -1)
            columns = [
                *self._columns(row, station),
                Column("height", "Above the underside", self.heights[level], "m", 2),
                Column("pressure_kpa", "Side pressure", pressure.ravel(), "kPa", 0),
            ]
            tables.append(Table("deck_sides", "Over the sides", columns))
        return tables

    def governing_table(self) -> Table:
        at = np.arange(len(self.reach)), self.governing
        return Table("deck_sides_governing", "Worst side", [*self._columns(*at), *self._peak_columns(*at)])

    def _columns(self, row: Integers, station: Integers) -> list[Column]:
        return [
            Column("return_period", "Return period", self.result.return_periods[row], "years"),
            Column("distance", "Along the outline", self.distance[station], "m", 1),
            Column("x", "x", self.x[station], "m", 1),
            Column("y", "y", self.y[station], "m", 1),
            Column("reach", "Upwell above the underside", self.reach[row, station], "m", 2),
        ]

    def _peak_columns(self, row: Integers, station: Integers) -> list[Column]:
        peak, height = self.peaks
        columns = [
            Column("pressure_kpa", "Side pressure", peak[row, station], "kPa", 0),
            Column("height", "At a height of", height[row, station], "m", 2),
        ]
        return columns if self.has_table else []


def side_pressure(result: AirGapMap, layout: DeckSettings, settings: SideSettings) -> SidePressure:
    """Follow the map's upwell along the deck's outline, and read the table at each height of the side.

    `layout` is what the map's deck was made from.
    """
    curve, deck = _curve(settings), result.deck
    outline, notices = _outline(deck)
    distance, places, corners = _stations(outline)
    points = np.c_[deck.points.x, deck.points.y][deck.mapped]
    upwell, beyond = _upwell_at(places, points, result.upwell[:, deck.mapped])
    height = np.full(len(places), result.platform.still_water_air_gap)
    for zone, area in zip(layout.zones, deck.zones, strict=True):
        if zone.height is not None:
            height[distance_to(area, *places.T) < _ON_EDGE] = (
                result.platform.still_water_air_gap + zone.height
            )
    to_column = np.min(
        [np.full(len(places), np.inf), *(distance_to(c, *places.T) for c in deck.columns)], axis=0
    )
    reach = np.where((beyond > _FARTHEST) | (to_column < _ON_EDGE), np.nan, upwell - height)
    counts = to_column >= max(layout.column_distance - _ON_EDGE, _ON_EDGE)
    if not np.isfinite(reach[:, counts]).any(axis=1).all():
        raise InputError(
            f"The map has no result within {_FARTHEST:g} m of the deck's outline, so the upwell at its sides is "
            "unknown. Check the outline, or use transfer functions with points along it."
        )
    notices += [
        *_coverage(beyond, reach, distance),
        *_table_notices(curve, np.nanmax(reach), settings.source),
    ]
    return SidePressure(
        result,
        settings,
        distance,
        places[:, 0],
        places[:, 1],
        corners,
        counts,
        reach,
        curve,
        notices=tuple(notices),
    )


def _curve(settings: SideSettings) -> Floats:
    key = f"The table of side pressure ({settings.key('table')})"
    if len(settings.table) % 2 or len(settings.table) == 2:
        raise InputError(f"{key} needs at least two rows, each with an upwell and a pressure.")
    rows = np.reshape(settings.table, (-1, 2))
    upwell, pressure = curve = rows[np.argsort(rows[:, 0])].T
    if (pressure < 0).any():
        raise InputError(
            f"{key} has a negative pressure. Its columns are the upwell in m and the pressure in kPa."
        )
    if len(twice := upwell[1:][np.diff(upwell) == 0]):
        raise InputError(f"{key} has two rows for an upwell of {twice[0]:g} m. Keep one.")
    if len(rows) and upwell[0] > 0 and pressure[0] > 0:
        raise InputError(
            f"{key} begins at {upwell[0]:g} m with {pressure[0]:g} kPa, so the pressure below that is unknown. "
            "Add a row for an upwell of 0."
        )
    return curve


def _outline(deck: Deck) -> tuple[Floats, list[Notice]]:
    import shapely

    if deck.outline is not None:
        return deck.outline, []
    around = shapely.MultiPoint(np.c_[deck.points.x, deck.points.y][deck.mapped]).convex_hull.simplify(1e-3)
    if not isinstance(around, shapely.Polygon):
        raise InputError("The deck has no outline, and its points span no area. Give the outline under Deck.")
    text = "The deck has no outline, so its sides are taken to run through the map's outermost points."
    return np.array(around.exterior.coords)[:0:-1], [note(text)]


def _stations(outline: Floats) -> tuple[Floats, Floats, Integers]:
    """Divide the outline. Gives each station's distance along it and its place, and which stations are corners."""
    ring = np.vstack([outline, outline[:1]])
    lengths = np.linalg.norm(np.diff(ring, axis=0), axis=1)
    corners = np.r_[0, np.ceil(lengths / max(_STEP, lengths.sum() / _MOST_STATIONS) - 1e-9).cumsum()].astype(
        int
    )
    stations = np.arange(corners[-1] + 1)
    distance, x, y = (np.interp(stations, corners, at) for at in (np.r_[0, lengths.cumsum()], *ring.T))
    return distance, np.c_[x, y], corners


def _upwell_at(places: Floats, points: Floats, upwell: Floats) -> tuple[Floats, Floats]:
    """Interpolate the upwell to (return period, place). A place beyond the points takes that of the nearest.

    Also gives how far [m] each such place is from that point, and zero for the others.
    """
    away, nearest = scipy.spatial.KDTree(points).query(places)
    try:
        inwards = places + 1e-9 * (points.mean(axis=0) - places)
        between = scipy.interpolate.LinearNDInterpolator(points, upwell.T)(inwards).T
    except (scipy.spatial.QhullError, ValueError):  # The points span no area.
        between = np.full((len(upwell), len(places)), np.nan)
    is_between = np.isfinite(between).all(axis=0)
    return np.where(is_between, between, upwell[:, nearest]), np.where(is_between, 0, away)


def _coverage(beyond: Floats, reach: Floats, distance: Floats) -> list[Notice]:
    notices, known = [], np.isfinite(reach).all(axis=0)
    if (farthest := beyond[known].max(initial=0)) > 0.01:
        text = f"Sides beyond the map's points take the upwell of the nearest, up to {farthest:.1f} m away."
        notices.append(warning(text) if farthest > _NEAR else note(text))
    if not known.all():
        is_far = (beyond > _FARTHEST).any()
        why = (
            f"over a column or more than {_FARTHEST:g} m from the map's points" if is_far else "over a column"
        )
        length = np.trapezoid(1.0 * ~known, distance)
        text = f"The upwell is unknown along {length:.0f} m of the sides, which lie {why}."
        notices.append(warning(text) if is_far else note(text))
    return notices


def _table_notices(curve: Floats, highest: float, source: str) -> list[Notice]:
    if not curve.size:
        return [note(NO_TABLE)]
    notices = [note(f"The side pressure rests on this table: {source}.")] if source else []
    if highest > curve[0, -1]:
        notices.append(
            warning(
                f"The upwell reaches {highest:.2f} m above the underside, but the table of side pressure ends at "
                f"{curve[0, -1]:g} m. Beyond that the pressure keeps its last rise. Extend the table."
            )
        )
    return notices
