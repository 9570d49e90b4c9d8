"""The deck: its outline, columns, zones and named points, and what they mean for each point."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from core.base.arrays import Degrees, Flags, Floats, Integers, Metres
from core.base.errors import InputError
from core.base.polygons import distance_to, is_inside, polygon
from core.base.results import Quantity, Result, note, warning
from core.base.settings import Settings, setting
from core.base.wording import counted
from core.hydro.database import DeckPoints, RaoDatabase

_CORNERS = "x and y of each corner, in turn. Two opposite corners give a rectangle"
_ON_EDGE = 1e-6  # m


@dataclass(frozen=True)
class Zone(Settings):
    name: str = setting("Zone", "Name", help="Shown on the map")
    corners: tuple[float, ...] = setting(
        (-10.0, -10.0, 10.0, 10.0), "Corners", unit="m", columns=("x", "y"), most=2000, help=_CORNERS
    )
    asymmetry: float | None = setting(
        None,
        "Asymmetry",
        above=0,
        at_most=3,
        step=0.05,
        blank="as elsewhere",
        help="The asymmetry factor of the wind sea or total sea in the zone",
    )
    from_heading: float = setting(
        0.0,
        "From heading",
        unit="deg",
        at_least=-360,
        at_most=360,
        step=15,
        help="The factor holds for wave headings from this one, anticlockwise",
    )
    to_heading: float = setting(
        360.0,
        "To heading",
        unit="deg",
        at_least=-360,
        at_most=360,
        step=15,
        help="The factor holds for wave headings up to this one",
    )
    height: float | None = setting(
        None,
        "Deck raised by",
        unit="m",
        step=0.5,
        blank="as elsewhere",
        help="How far the deck's underside is above that of the main deck; negative where it is lower",
    )


@dataclass(frozen=True)
class DeckColumn(Settings):
    x: float = setting(0.0, "x", unit="m", step=1, help="Of the column's centre")
    y: float = setting(0.0, "y", unit="m", step=1, help="Of the column's centre")
    length: float = setting(12.5, "Length", unit="m", above=0, step=0.5, help="Along x")
    breadth: float = setting(12.5, "Breadth", unit="m", above=0, step=0.5, help="Along y")
    shape: str = setting(
        "rectangular",
        "Shape",
        choices={"rectangular": "Rectangular", "round": "Round"},
        help="At the waterline",
    )

    @property
    def polygon(self) -> Floats:
        angle = np.linspace(0, 2 * np.pi, 72, endpoint=False)
        unit = np.c_[np.cos(angle), np.sin(angle)] if self.shape == "round" else polygon((-1, -1, 1, 1), "")
        return unit * (self.length / 2, self.breadth / 2) + (self.x, self.y)


@dataclass(frozen=True)
class NamedPoint(Settings):
    name: str = setting("Point", "Name", help="Shown on the map and in the results")
    x: float = setting(0.0, "x", unit="m", at_least=-1e4, at_most=1e4, step=1, help="Forward of the origin")
    y: float = setting(0.0, "y", unit="m", at_least=-1e4, at_most=1e4, step=1, help="To port of the origin")
    height: float | None = setting(
        None,
        "Above the deck's underside",
        unit="m",
        step=0.5,
        blank="as the deck there",
        help="How far the point is above the underside of the main deck; negative where it hangs below",
    )


@dataclass(frozen=True)
class DeckSettings(Settings):
    section = "deck"
    caption = "Deck"

    outline: tuple[float, ...] = setting(
        (),
        "Outline",
        unit="m",
        blank="none, or the hull's",
        columns=("x", "y"),
        most=2000,
        help=f"{_CORNERS}. Points outside are shown, but cannot govern",
    )
    columns: tuple[DeckColumn, ...] = setting(
        (), "Columns", help="The columns at the waterline. With none given, those of a solved hull are used"
    )
    column_distance: float = setting(
        0.0,
        "Least distance to a column",
        unit="m",
        at_least=0,
        step=0.5,
        help="Nearer points are shown but cannot govern, since run-up there is beyond linear theory",
    )
    zones: tuple[Zone, ...] = setting(
        (),
        "Zones",
        most=1000,
        help="Areas with an asymmetry factor or a deck height of their own. A later one wins",
    )
    named_points: tuple[NamedPoint, ...] = setting(
        (),
        "Named points",
        help="Things that the sea must not reach, such as a lifeboat, each with a height and results of its own",
    )

    def without_heights(self) -> "DeckSettings":
        """Keep only what upwell can depend on, so that a change of height does not outdate it."""
        zones = [replace(zone, height=None) for zone in self.zones if zone.asymmetry is not None]
        named = [replace(point, height=None) for point in self.named_points]
        return replace(self, zones=tuple(zones), named_points=tuple(named))

    def for_named_waves(self) -> "DeckSettings":
        """Keep only what the waves at the named points depend on. For a hull they take seconds to find."""
        return DeckSettings(columns=self.columns, named_points=self.without_heights().named_points)


@dataclass(frozen=True, eq=False)
class Deck(Result):
    """Polygons are (corner, 2). `asymmetry` is (heading, point), and NaN where no zone gives one.

    `points` are those of the transfer functions, followed by the named points.
    """

    points: DeckPoints
    heading: Degrees
    counts: Flags
    """Whether each point may govern the deck. A named point is judged by itself, and may not."""
    raised: Metres
    asymmetry: Floats
    outline: Metres | None
    columns: tuple[Metres, ...]
    zones: tuple[Metres, ...]
    zone_names: tuple[str, ...]
    point_names: tuple[str, ...] = ()

    @property
    def mapped(self) -> slice:
        """The points that make up the map, which are all but the named ones."""
        return slice(0, len(self.points) - len(self.point_names))

    @property
    def named(self) -> Integers:
        """The indices of the named points."""
        return np.arange(self.mapped.stop, len(self.points))

    @cached_property
    def zone_points(self) -> list[Integers]:
        """For each zone, the indices of the points in it that may govern."""
        return [np.flatnonzero(_holds(zone, self.points) & self.counts) for zone in self.zones]

    def covers(self, places: DeckPoints) -> Flags:
        """Tell which places have the deck above them: those within its outline, if it has one, and in no column."""
        covered = np.ones(len(places), dtype=bool) if self.outline is None else _holds(self.outline, places)
        for column in self.columns:
            covered &= ~is_inside(column, places.x, places.y)
        return covered

    def title_of(self, index: int) -> str:
        """Name a point for people, as in "point 12" or "Lifeboat"."""
        named = index - self.mapped.stop
        return self.point_names[named] if named >= 0 else f"point {self.points.number[index]}"

    def summary(self) -> list[Quantity]:
        left_out = int((~self.counts[self.mapped]).sum())
        return [Quantity("deck.points_left_out", "Points that cannot govern", left_out)] if left_out else []


def lay_out_deck(database: RaoDatabase, settings: DeckSettings) -> Deck:
    database.require_points()
    points, first_named = with_named(database.points, settings), len(database.points)
    outline = polygon(settings.outline, "The deck's outline") if settings.outline else database.outline
    columns = tuple(column.polygon for column in settings.columns) or database.columns
    counts = np.arange(len(points)) < first_named
    if outline is not None:
        counts &= _holds(outline, points)
    for column in columns:
        counts &= distance_to(column, points.x, points.y) >= max(
            settings.column_distance - _ON_EDGE, _ON_EDGE
        )
    if not counts.any():
        raise InputError(
            "Every point is outside the deck or too near a column. Check the outline and columns."
        )

    notices = []
    if counts.sum() < first_named:
        left_out = counted(first_named - int(counts.sum()), "point")
        notices.append(note(f"Outside the deck or too near a column, and so unable to govern: {left_out}."))
    if settings.column_distance and not columns:
        notices.append(warning("A least distance to the columns is set, but the deck has no columns."))
    zones = tuple(polygon(zone.corners, f"The zone {zone.name}") for zone in settings.zones)
    raised, asymmetry = np.zeros(len(points)), np.full((len(database.heading), len(points)), np.nan)
    for zone, corners in zip(settings.zones, zones, strict=True):
        inside, headings = _holds(corners, points), _within(zone, database.heading)
        if zone.height is not None:
            raised[inside] = zone.height
        if zone.asymmetry is not None:
            asymmetry[np.ix_(headings, inside)] = zone.asymmetry
        if not inside.any():
            notices.append(warning(f"The zone {zone.name} holds no point, so it has no effect."))
        elif zone.asymmetry is not None and not headings.any():
            notices.append(warning(f"The zone {zone.name} covers no heading of the transfer functions."))
        elif not (inside & counts).any():
            notices.append(note(f"The zone {zone.name} holds no point that may govern, so it has no row."))
    for index, point in enumerate(settings.named_points, first_named):
        raised[index] = raised[index] if point.height is None else point.height
    return Deck(
        points=points,
        heading=database.heading,
        counts=counts,
        raised=raised,
        asymmetry=asymmetry,
        outline=outline,
        columns=columns,
        zones=zones,
        zone_names=tuple(zone.name for zone in settings.zones),
        point_names=tuple(point.name for point in settings.named_points),
        notices=tuple(notices),
    )


def with_named(points: DeckPoints, settings: DeckSettings) -> DeckPoints:
    """Append the named points to the transfer functions' own, numbered on from the highest of those."""
    x, y = np.reshape([(point.x, point.y) for point in settings.named_points], (-1, 2)).T
    number = points.number.max() + 1 + np.arange(len(x))
    return DeckPoints(np.r_[points.number, number], np.r_[points.x, x], np.r_[points.y, y])


def _holds(corners: Floats, points: DeckPoints) -> Flags:
    return distance_to(corners, points.x, points.y) <= _ON_EDGE


def _within(zone: Zone, headings: Floats) -> Flags:
    span = zone.to_heading - zone.from_heading
    return (headings - zone.from_heading + 1e-6) % 360 <= (360 if abs(span) >= 360 else span % 360) + 2e-6
