"""Keeping to one place, where a file or a set of files holds several positions or stations."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core.base.arrays import Flags, Floats, Integers, Times
from core.base.errors import InputError
from core.base.results import Notice, note, warning
from core.base.wording import counted, listed
from core.metocean.record.settings import HindcastSettings
from core.readers.sea_states.meanings.units import split_unit
from core.readers.sea_states.record import Position, SeaStateFile, Variable
from core.readers.tables.cells import key

NEAR = 30.0
"""Positions within this many kilometres can be one site's, as are those of a buoy that is laid anew."""
NEIGHBOURS = 9
"""How many of the nearest points are tried for one that has waves."""
GIVE_POSITION = "Give the site's latitude (hindcast.latitude) and longitude (hindcast.longitude)."

_EARTH_RADIUS = 6371.0  # km
_NAMES = {
    "latitude": "(gps)?(lat|latitude|breddegrad)(deg|dd|n|north)?",
    "longitude": "(gps)?(lon|long|lng|longitude|lengdegrad)(deg|dd|e|east)?",
    "station": "(station|stn|stasjon|site|buoy|platform|location|point|gridpoint)(id|name|no|number|code)?",
}
_MOST_STAYS = 20  # A platform with more positions than this, to a tenth of a degree, is under way.


def place_name(*names: str) -> str:
    """Give latitude, longitude or station, if one of a variable's names says that it is one."""
    keys = [key(split_unit(name)[0]) for name in names]
    return next((use for use, form in _NAMES.items() if any(re.fullmatch(form, k) for k in keys)), "")


def place_variables(file: SeaStateFile) -> dict[str, Variable]:
    """Find the columns that say where each row is from."""
    usable = [variable for variable in reversed(file.variables) if not variable.unusable]
    found = {use: v for v in usable if (use := place_name(v.name, v.standard_name))}
    has_both = all(use in found and not found[use].texts for use in ("latitude", "longitude"))
    return {use: found[use] for use in _NAMES if use in found and (has_both or use == "station")}


def distance(latitude: Floats, longitude: Floats, site: Position) -> Floats:
    """Measure the distance [km] from each position to the site, along the great circle."""
    here, there, across = np.radians(site[0]), np.radians(latitude), np.radians(longitude - site[1])
    haversine = np.sin((there - here) / 2) ** 2 + np.cos(here) * np.cos(there) * np.sin(across / 2) ** 2
    return 2 * _EARTH_RADIUS * np.arcsin(np.sqrt(np.clip(haversine, 0, 1)))


def given_site(settings: HindcastSettings) -> Position | None:
    north, east = settings.latitude, settings.longitude
    return None if north is None or east is None else (north, east)


def takes_all(settings: HindcastSettings) -> bool:
    """Tell whether the user vouches for all rows and files as one site's, whatever places they name."""
    return key(settings.station or "") == "all"


def position_text(position: Position) -> str:
    return f"{position[0]:.3f}°N, {position[1]:.3f}°E"


def extent_text(latitude: Floats, longitude: Floats) -> str:
    return (
        f"latitude {np.nanmin(latitude):g} to {np.nanmax(latitude):g} and longitude "
        f"{np.nanmin(longitude):g} to {np.nanmax(longitude):g}"
    )


def nearest_with_waves(
    name: str, latitude: Floats, longitude: Floats, site: Position, has_waves: Callable[[int], bool]
) -> tuple[int, Notice]:
    """Pick the point nearest to the site that has waves, from the file `name`, and say which it is."""
    away = np.nan_to_num(distance(latitude, longitude, site), nan=np.inf)
    nearest = np.argsort(away, kind="stable")[:NEIGHBOURS]
    apart = distance(latitude[nearest], longitude[nearest], (latitude[nearest[0]], longitude[nearest[0]]))
    if away[nearest[0]] > max(NEAR, float(np.sort(np.nan_to_num(apart))[:4].max())):
        extent = extent_text(latitude, longitude)
        raise InputError(f"{name} covers {extent}, and {site[0]:g}, {site[1]:g} lies outside that.")
    for point in map(int, nearest):
        if len(latitude) == 1 or has_waves(point):
            said = f"The position in the file is {position_text((latitude[point], longitude[point]))}"
            said += f", {away[point]:.1f} km from the site." if away[point] > 0.05 else "."
            on_land = point != nearest[0]
            is_far = away[point] > 2 * NEAR
            return point, Notice(
                said + " Nearer points have no waves." * bool(on_land), bool(on_land or is_far)
            )
    raise InputError(f"{name} has no waves near {site[0]:g}, {site[1]:g}, which seems to be on land.")


def at_one_place(file: SeaStateFile, settings: HindcastSettings, heights: Variable | None) -> SeaStateFile:
    """Keep the rows of the station or position that is asked for. `heights` tells land from sea."""
    if not (columns := place_variables(file)):
        return file
    if takes_all(settings):
        return replace(file, keys=(*file.keys, "station"))

    @cache
    def chosen() -> tuple[Times, Flags, Position | None, list[Notice]]:
        time, notices = file.times()
        keep, position, said = np.ones(len(time), bool), None, list[Notice]()
        stations = _labels(columns["station"]) if "station" in columns else None
        if stations is not None and (
            settings.station or "latitude" not in columns or not given_site(settings)
        ):
            keep, said = _of_station(file.source.name, stations, settings.station)
        if "latitude" in columns:
            north, east = (columns[use].values for use in ("latitude", "longitude"))
            known = keep & (np.abs(north) <= 90) & (np.abs(east) <= 360) & ((north != 0) | (east != 0))
            if known.any():
                waves = np.isfinite(heights.values) if heights else known
                rows = _Positions(file.source.name, time[known], north[known], east[known], waves[known])
                kept, position, more = rows.of_site(given_site(settings))
                keep = keep if kept.all() else np.zeros_like(keep)
                keep[known], said = kept, said + more
            if stations is not None and not settings.station:
                _of_station(file.source.name, stations[keep], None)
        return time[keep], keep, position, [*notices, *said]

    def narrowed(variable: Variable) -> Variable:
        def kept(values: Any) -> Any:
            return values if chosen()[1].all() else values[chosen()[1]]

        texts = variable.texts
        return replace(
            variable, read=lambda: kept(variable.values), texts=(lambda: kept(texts())) if texts else None
        )

    return replace(
        file,
        variables=[narrowed(variable) for variable in file.variables],
        times=lambda: (chosen()[0], chosen()[3]),
        position=lambda: chosen()[2] or file.position(),
        stations=(lambda: _distinct(_labels(columns["station"]))) if "station" in columns else file.stations,
        keys=(*file.keys, *columns, "station"),
    )


def check_one_site(placed: Sequence[tuple[str, Position]], settings: HindcastSettings) -> None:
    """Refuse files that are from different places. With a given site, each has been held against that."""
    if not placed or given_site(settings) or takes_all(settings):
        return
    north, east = np.array([position for _, position in placed]).T
    if (away := distance(north, east, placed[0][1])).max() > NEAR:
        first, other = (
            f"{name} at {position_text(at)}" for name, at in (placed[0], placed[int(away.argmax())])
        )
        raise InputError(
            f"The files are from different places, {away.max():.0f} km apart: {first} and {other}. A record "
            "is of one site, so import the files of one place only."
        )


def check_one_station(stations: Sequence[tuple[str, str]], settings: HindcastSettings) -> None:
    """Refuse files, given as (name, station), that each hold another station."""
    files = {key(station): f"{station} in {name}" for name, station in reversed(stations)}
    if len(files) > 1 and not takes_all(settings):
        raise InputError(
            f"The files are from different stations: {listed(reversed(files.values()))}. A record is of one "
            "site, so import the files of one station only. If they are one site, choose all "
            "(hindcast.station)."
        )


def _labels(variable: Variable) -> NDArray[Any]:
    if variable.texts:
        return variable.texts()
    distinct, code = np.unique(variable.values, return_inverse=True)
    return np.array(["" if np.isnan(value) else f"{value:.15g}" for value in distinct], object)[code]


def _distinct(stations: NDArray[Any]) -> list[str]:
    """List the stations once each, however their names are spelt."""
    names = [station for station in dict.fromkeys(stations.tolist()) if station]
    return list({key(name): name for name in names}.values())


def _of_station(name: str, stations: NDArray[Any], wanted: str | None) -> tuple[Flags, list[Notice]]:
    names = _distinct(stations)
    if not wanted:
        if len(names) > 1:
            raise InputError(
                f"{name} holds {counted(len(names), 'station')}: {listed(names, 20)}. Choose one (hindcast.station)."
            )
        return np.ones(len(stations), bool), []
    matching = [
        station
        for station in dict.fromkeys(stations.tolist())
        if station and key(station).lstrip("0") == key(wanted).lstrip("0")
    ]
    if not matching:
        raise InputError(f"{name} has no station {wanted!r}. Its stations are {listed(names, 20)}.")
    return np.isin(stations, matching), [note(f"Only the rows of station {matching[0]} are read.")] * (
        len(names) > 1
    )


@dataclass(frozen=True, eq=False)
class _Positions:
    """The rows of a file that say where they are from."""

    name: str
    time: Times
    latitude: Floats
    longitude: Floats
    has_waves: Flags

    def of_site(self, site: Position | None) -> tuple[Flags, Position, list[Notice]]:
        """Tell which rows are the site's, and where that is. A buoy may wander about its mooring."""
        points, code = np.unique(self.latitude + 1j * self.longitude, return_inverse=True)
        middle = float(np.median(self.latitude)), float(np.median(self.longitude))
        if len(points) == 1 or not self._are_side_by_side(code):
            away = distance(self.latitude, self.longitude, middle)
            if np.mean(away > NEAR) < 0.01:  # Satellite fixes have their outliers.
                point = np.array(middle)[:, None]
                said = nearest_with_waves(self.name, point[0], point[1], site or middle, bool)[1]
                return np.ones(len(code), bool), middle, [said]
            points, code = np.unique((self.latitude + 1j * self.longitude).round(1), return_inverse=True)
            if len(points) > _MOST_STAYS:
                return self._under_way(site)
        if not site:
            places = listed((f"({point.real:g}, {point.imag:g})" for point in points[:9]), 8)
            where = f": {places}" if len(points) <= 8 else f", over {extent_text(points.real, points.imag)}"
            raise InputError(f"{self.name} has {counted(len(points), 'position')}{where}. {GIVE_POSITION}")
        wet = np.bincount(code, self.has_waves) > 0
        index, said = nearest_with_waves(self.name, points.real, points.imag, site, lambda point: wet[point])
        position = float(points[index].real), float(points[index].imag)
        if self._are_side_by_side(code):
            return code == index, position, [said]
        return distance(self.latitude, self.longitude, position) <= NEAR, position, [said]

    def _are_side_by_side(self, code: Integers) -> bool:
        """Tell whether the positions share their times, which those of one platform cannot."""
        order = np.argsort(self.time, kind="stable")
        shared = (np.diff(self.time[order]) == np.timedelta64(0)) & (np.diff(code[order]) != 0)
        return bool(shared.sum() > 0.05 * len(code))

    def _under_way(self, site: Position | None) -> tuple[Flags, Position, list[Notice]]:
        moves = f"The position in {self.name} moves over {extent_text(self.latitude, self.longitude)}"
        if not site:
            raise InputError(f"{moves}, so its rows are not of one site. {GIVE_POSITION}")
        if not (near := distance(self.latitude, self.longitude, site) <= NEAR).any():
            raise InputError(f"{moves}, and never comes within {NEAR:g} km of {site[0]:g}, {site[1]:g}.")
        return near, site, [warning(f"{moves}. Only the rows within {NEAR:g} km of the site are read.")]
