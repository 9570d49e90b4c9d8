"""The wave elevation at named points, which join the transfer functions' own points.

Every method then treats them like any other point. The deck's motion there is exact in any case.
"""

from dataclasses import dataclass, replace
from typing import Annotated

import numpy as np

from core.air_gap.deck import Deck, DeckSettings, NamedPoint
from core.air_gap.surface import surrounding
from core.base.arrays import Complexes, Floats, Integers, Unit
from core.base.errors import InputError
from core.base.polygons import is_inside
from core.base.results import Notice, Result, note, warning
from core.base.wording import listed
from core.hydro.axes import incident_wave
from core.hydro.database import RaoDatabase

_SAME_PLACE = 0.005  # m
_FARTHEST = 10.0  # m, from the nearest point. It is a sixth of the length of a 6 s wave.


@dataclass(frozen=True, eq=False)
class NamedWaves(Result):
    """The disturbed `elevation` at the named points, as (heading, frequency, named point)."""

    elevation: Annotated[Complexes, Unit("m/m")]


def named_waves(database: RaoDatabase, settings: DeckSettings) -> NamedWaves:
    """Find the elevation at the named points, of which there must be at least one."""
    database.require_points()
    _check(settings.named_points, (*database.columns, *(column.polygon for column in settings.columns)))
    elevation, notices = _interpolated(database, settings.named_points)
    return NamedWaves(elevation, notices=tuple(notices))


def at_deck_points(database: RaoDatabase, deck: Deck, named: NamedWaves | None) -> RaoDatabase:
    """Extend the transfer functions to all of the deck's points, the named ones included."""
    if named is None:
        return database
    elevation = np.concatenate([database.elevation, named.elevation], axis=2)
    return replace(database, points=deck.points, elevation=elevation)


def _check(named: tuple[NamedPoint, ...], columns: tuple[Floats, ...]) -> None:
    names = [point.name.strip() for point in named]
    for point, name in zip(named, names, strict=True):
        if not name or names.count(name) > 1:
            found = f"{names.count(name)} are called {name}" if name else "one has none"
            raise InputError(f"Each named point needs a name of its own, but {found}.")
        if any(is_inside(column, np.array(point.x), np.array(point.y)) for column in columns):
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
