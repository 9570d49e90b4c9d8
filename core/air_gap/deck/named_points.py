"""The wave elevation at named points, which join the transfer functions' own points.

Every method then treats them like any other point. The deck's motion there is exact in any case.
"""

from dataclasses import dataclass, replace
from typing import Annotated

import numpy as np

from core.air_gap.deck.layout import Deck, DeckSettings, NamedPoint, with_named
from core.air_gap.deck.surface import surrounding
from core.base.arrays import Complexes, Flags, Floats, Integers, Unit
from core.base.errors import InputError
from core.base.polygons import is_inside
from core.base.progress import SILENT, Progress
from core.base.results import Notice, Result, note, warning
from core.base.wording import listed
from core.hydro.axes import incident_wave
from core.hydro.database import RaoDatabase
from core.hydro.hull.solution import elevation_of
from core.hydro.hull.solving import HullFlow, flow_at_points
from core.hydro.hull.waterline import CLEARANCE, distance_into_hull, waterlines

_SAME_PLACE = 0.005  # m
_FARTHEST = 10.0  # m, from the nearest point. It is a sixth of the length of a 6 s wave.


@dataclass(frozen=True, eq=False)
class NamedWaves(Result):
    """The disturbed `elevation` at the named points, as (heading, frequency, named point)."""

    elevation: Annotated[Complexes, Unit("m/m")]


def named_waves(
    database: RaoDatabase, settings: DeckSettings, flow: HullFlow | None = None, progress: Progress = SILENT
) -> NamedWaves:
    """Find the elevation at the named points, of which there must be at least one.

    It is exact where the transfer functions come from a hull, whose `flow` is then given, and else interpolated.
    """
    database.require_points()
    named, points = settings.named_points, with_named(database.points, settings)[len(database.points) :]
    into_hull = distance_into_hull(points.x, points.y, waterlines(flow.panels) if flow else ()).round(6)
    columns = [column.polygon for column in settings.columns]
    _check(named, into_hull >= 0, columns if flow else [*columns, *database.columns])
    if flow is None:
        elevation, notices = _interpolated(database, named)
        return NamedWaves(elevation, notices=tuple(notices))
    notices = [
        warning(
            f"{point.name} is only {-depth:.2f} m from the hull, where the elevation shows the steps from panel "
            f"to panel. Compare with a point {CLEARANCE:g} m out."
        )
        for point, depth in zip(named, into_hull, strict=True)
        if depth > -CLEARANCE
    ]
    return NamedWaves(elevation_of(flow_at_points(flow, points, progress), database), notices=tuple(notices))


def at_deck_points(database: RaoDatabase, deck: Deck, named: NamedWaves | None) -> RaoDatabase:
    """Extend the transfer functions to all of the deck's points, the named ones included."""
    if named is None:
        return database
    elevation = np.concatenate([database.elevation, named.elevation], axis=2)
    return replace(database, points=deck.points, elevation=elevation)


def _check(named: tuple[NamedPoint, ...], in_hull: Flags, columns: list[Floats]) -> None:
    names = [point.name.strip() for point in named]
    for point, name, is_dry in zip(named, names, in_hull, strict=True):
        if not name or names.count(name) > 1:
            found = f"{names.count(name)} are called {name}" if name else "one has none"
            raise InputError(f"Each named point needs a name of its own, but {found}.")
        if is_dry or any(is_inside(column, np.array(point.x), np.array(point.y)) for column in columns):
            raise InputError(
                f"The named point {name}, at ({point.x:g}, {point.y:g}) m, is inside a column, where there "
                "are no waves. Move it out."
            )


def _interpolated(database: RaoDatabase, named: tuple[NamedPoint, ...]) -> tuple[Complexes, list[Notice]]:
    """Interpolate the elevation, shaped (heading, frequency, named point), and say how.

    What is interpolated is its ratio to the undisturbed wave, which lacks the phase that runs with the waves.
    """
    own, elevations = database.points, []
    between: list[str] = []
    notices: list[Notice] = []
    for point in named:
        undisturbed = incident_wave(database, np.array([point.x]), np.array([point.y]))[..., 0]
        distance = np.hypot(own.x - point.x, own.y - point.y)
        nearest = int(distance.argmin())
        corners: Integers = np.array([nearest])
        weights: Floats = np.ones(1)
        if database.diffraction and distance[nearest] > _SAME_PLACE:
            if around := surrounding(own.x, own.y, (point.x, point.y)):
                corners, weights = around
                between.append(point.name)
            else:
                notices.append(_beyond_the_points(point, own.number[nearest], distance[nearest]))
        elevations.append(undisturbed * _disturbance(database, corners, weights))
    if between:
        text = (
            f"The wave elevation at {listed(between)} is interpolated between the transfer functions' points."
        )
        notices.append(note(text))
    return np.stack(elevations, axis=2), notices


def _disturbance(database: RaoDatabase, corners: Integers, weights: Floats) -> Complexes:
    """Average the elevation's ratio to the undisturbed wave. Its amplitude goes apart, or it would shrink."""
    points = database.points[corners]
    ratio = database.elevation[..., corners] / incident_wave(database, points.x, points.y)
    return np.sqrt(np.abs(ratio) ** 2 @ weights) * np.exp(1j * np.angle(ratio @ weights))


def _beyond_the_points(point: NamedPoint, nearest: int, distance: float) -> Notice:
    if distance > _FARTHEST:
        raise InputError(
            f"The named point {point.name}, at ({point.x:g}, {point.y:g}) m, is {distance:.1f} m from the "
            "nearest point of the transfer functions, so the waves there are unknown. Check its place, or "
            f"import results with a point within {_FARTHEST:g} m of it."
        )
    return warning(
        f"No points of the transfer functions surround {point.name}. The hull is taken to disturb the waves "
        f"there as it does at point {nearest}, {distance:.1f} m away."
    )
