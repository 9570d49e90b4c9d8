"""Sea states in NetCDF, at one place or on a grid: NORA3, ERA5 and others that follow the CF conventions."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from core.base.arrays import Floats, Times, blocks
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Notice, Source, note
from core.base.wording import counted
from core.metocean.record.hindcast import HindcastSettings
from core.readers import limits
from core.readers.netcdf import Array, read_arrays
from core.readers.sea_states.names import meaning
from core.readers.sea_states.record import RawRecord, SeaStateFile, Variable
from core.readers.tables import times

_EARTH_RADIUS = 6371.0  # km
_NEIGHBOURS = 9
_NEAR = 30.0  # km
_MOST_GRID_POINTS = 20_000_000
_CALENDARS = ("", "standard", "gregorian", "proleptic_gregorian")
_VERSIONS = "expver"  # Old ERA5 downloads keep final and preliminary data apart along this dimension.


def open_netcdf(
    source: Source, data: bytes, settings: HindcastSettings, progress: Progress = SILENT
) -> SeaStateFile:
    arrays = read_arrays(source.name, data)
    clocks = [a for a in arrays.values() if len(a.dimensions) == 1 and " since " in a.text("units")]
    if not clocks:
        raise InputError(f"{source.name} has no time axis with a unit such as 'hours since 1900-01-01'.")
    clock = min(clocks, key=lambda array: (array.name not in ("time", "valid_time"), array.name))
    limits.check(source.name, max(clock.sizes.values()), limits.SEA_STATES, "times")
    site = _Site(source.name, arrays, clock, settings, progress)
    variables = [
        Variable(array.name, partial(site.series, array), array.text("units"), array.text("standard_name"))
        for array in site.series_arrays
    ]
    opened = SeaStateFile(
        source=source,
        format="NetCDF",
        variables=variables,
        times=site.times,
        keys=("latitude", "longitude") * bool(site.grid),
    )
    if "hs_sea" in arrays and "Pdir" in arrays:
        return replace(opened, format="NORA3 NetCDF", finish=_without_absent_wind_sea)
    return replace(opened, format="ERA5 NetCDF") if "swh" in arrays else opened


@dataclass
class _Site:
    """The one place in the file from which series are read."""

    name: str
    arrays: Mapping[str, Array]
    clock: Array
    settings: HindcastSettings
    progress: Progress

    @cached_property
    def coordinates(self) -> list[Array]:
        """Latitude and longitude, if the file has both."""
        found = [
            next((a for a in self.arrays.values() if {a.name.lower(), a.text("standard_name")} & names), None)
            for names in ({"latitude", "lat"}, {"longitude", "lon"})
        ]
        return [array for array in found if array] if all(found) else []

    @cached_property
    def grid(self) -> dict[str, int]:
        """The sizes of the dimensions along which the position varies."""
        sizes = {name: size for array in self.coordinates for name, size in array.sizes.items()}
        return {name: size for name, size in sizes.items() if size > 1 and name not in self.clock.sizes}

    @cached_property
    def series_arrays(self) -> list[Array]:
        """Pick the arrays that have one value for each time and place."""
        known = {*self.clock.sizes, *self.grid, _VERSIONS}
        return [
            array
            for array in self.arrays.values()
            if array is not self.clock and self.clock.sizes.items() <= array.sizes.items()
            if all(size == 1 or (name in known and size > 0) for name, size in array.sizes.items())
            if array.sizes.get(_VERSIONS, 1) <= 2
        ]

    def times(self) -> tuple[Times, list[Notice]]:
        def fail(problem: str, _: int | None) -> InputError:
            return InputError(f"{self.name}: {problem}")

        if (calendar := self.clock.text("calendar").lower()) not in _CALENDARS:
            raise fail(f"its calendar is {calendar}, but Upwell needs real dates.", None)
        return times.from_counts(self.clock.read(), self.clock.text("units"), fail).time, self.place[1]

    def series(self, array: Array) -> Floats:
        return self._series_at(array, self.place[0])

    @cached_property
    def place(self) -> tuple[dict[str, int], list[Notice]]:
        """The index of the nearest point that has waves, and what to say of it."""
        if not self.coordinates:
            return {}, []
        limits.check(self.name, math.prod(self.grid.values()), _MOST_GRID_POINTS, "grid points")
        latitude, longitude = (self._over_grid(array).ravel() for array in self.coordinates)
        if not np.isfinite(latitude + longitude).any():
            if self.grid:
                raise InputError(f"{self.name}: its latitudes and longitudes are missing.")
            return {}, []
        extent = (
            f"latitude {np.nanmin(latitude):g} to {np.nanmax(latitude):g} and longitude "
            f"{np.nanmin(longitude):g} to {np.nanmax(longitude):g}"
        )
        north, east = self.settings.latitude, self.settings.longitude
        if north is None or east is None:
            if self.grid:
                raise InputError(
                    f"{self.name} has {counted(len(latitude), 'position')}, over {extent}. Give the site's "
                    "latitude and longitude (hindcast.latitude and hindcast.longitude)."
                )
            north, east = latitude[0], longitude[0]
        distance = np.nan_to_num(_distance(latitude, longitude, north, east), nan=np.inf)
        nearest = np.argsort(distance, kind="stable")[:_NEIGHBOURS]
        apart = _distance(latitude[nearest], longitude[nearest], latitude[nearest[0]], longitude[nearest[0]])
        reach = max(_NEAR, float(np.sort(np.nan_to_num(apart))[:4].max()))
        if distance[nearest[0]] > reach:
            raise InputError(f"{self.name} covers {extent}, and {north:g}, {east:g} lies outside that.")
        for point in nearest:
            index = dict(
                zip(self.grid, map(int, np.unravel_index(point, [*self.grid.values()])), strict=True)
            )
            if not self.grid or self._has_waves(index):
                said = f"The position in the file is {latitude[point]:.3f}°N, {longitude[point]:.3f}°E"
                said += f", {distance[point]:.1f} km from the site." if distance[point] > 0.05 else "."
                on_land = bool(point != nearest[0])
                return index, [Notice(said + " Nearer points have no waves." * on_land, on_land)]
        raise InputError(f"{self.name} has no waves near {north:g}, {east:g}, which seems to be on land.")

    def _over_grid(self, array: Array) -> Floats:
        """A coordinate at every point of the grid."""
        values = array.read({name: 0 for name in array.dimensions if name not in self.grid})
        own = [name for name in array.dimensions if name in self.grid]
        values = values.transpose([own.index(name) for name in self.grid if name in own])
        shape = [size if name in own else 1 for name, size in self.grid.items()]
        return np.broadcast_to(values.reshape(shape), [*self.grid.values()])

    def _has_waves(self, index: Mapping[str, int]) -> bool:
        heights = [
            array
            for array in self.series_arrays
            for found in (meaning(array.text("standard_name")) or meaning(array.name),)
            if array.name == self.settings.hs_column or (found and found.quantity == "hs")
        ]
        return not heights or bool(np.isfinite(self._series_at(heights[0], index)).any())

    def _series_at(self, array: Array, index: Mapping[str, int]) -> Floats:
        ((axis, length),) = self.clock.sizes.items()
        at = {name: index.get(name, 0) for name in array.dimensions}
        values = np.full(length, np.nan)
        for version in range(array.sizes.get(_VERSIONS, 1)):
            for block in self.progress.each(blocks(length, 2000 if self.grid else 200_000)):
                part = array.read({**at, axis: block, _VERSIONS: version})
                values[block] = np.where(np.isnan(values[block]), part, values[block])
        return values


def _distance(latitude: Floats, longitude: Floats, north: float, east: float) -> Floats:
    """Measure the distance [km] from each position to the site, along the great circle."""
    here, there, across = np.radians(north), np.radians(latitude), np.radians(longitude - east)
    haversine = np.sin((there - here) / 2) ** 2 + np.cos(here) * np.cos(there) * np.sin(across / 2) ** 2
    return 2 * _EARTH_RADIUS * np.arcsin(np.sqrt(np.clip(haversine, 0, 1)))


def _without_absent_wind_sea(record: RawRecord) -> RawRecord:
    """NORA3 gives a period of 1 s, which is off its own grid of frequencies, where there is no wind sea."""
    if not (absent := np.isclose(record.columns.get("wind_sea_tp", 0), 1)).any():
        return record
    cleared = {"wind_sea_tp", "wind_sea_direction"} & set(record.columns)
    states = counted(int(absent.sum()), "sea state")
    return replace(
        record,
        columns=record.columns | {name: np.where(absent, np.nan, record.columns[name]) for name in cleared},
        notices=[
            *record.notices,
            note(f"Tp = 1 s marks {states} with no wind sea: it has no period or direction."),
        ],
    )
