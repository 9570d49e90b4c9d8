"""Sea states in NetCDF, at one place, at stations or on a grid, by the CF conventions."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, partial

import numpy as np
from numpy.typing import NDArray

from core.base.arrays import Floats, Integers, Times, blocks
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Notice, Source, note
from core.base.wording import counted, listed
from core.metocean.record.settings import HindcastSettings
from core.readers import limits
from core.readers.netcdf import Array, NetcdfFile, open_netcdf_file
from core.readers.sea_states import places
from core.readers.sea_states.choosing import heights_by_name
from core.readers.sea_states.record import Position, RawRecord, SeaStateFile, Variable, rows_at
from core.readers.tables import times
from core.readers.tables.cells import key

_MOST_GRID_POINTS = 20_000_000
_MOST_LEVELS = 100
_CALENDARS = ("", "standard", "gregorian", "proleptic_gregorian")
_VERSIONS = "expver"  # Old ERA5 downloads keep final and preliminary data apart along this dimension.
_SPECTRAL = ("freq", "dir", "bound", "bnds", "part")
_WIND_LEVEL = 10.0  # m


def open_netcdf(
    source: Source, data: bytes, settings: HindcastSettings, progress: Progress = SILENT
) -> SeaStateFile:
    """Open the series at one place. Their times are those of Hs, where the file has several time axes."""
    file = open_netcdf_file(source.name, data)
    clocks = _clocks(file)
    if not clocks:
        raise InputError(f"{source.name} has no time axis with a unit such as 'hours since 1900-01-01'.")
    for clock in clocks.values():
        limits.check(source.name, max(clock.sizes.values()), limits.SEA_STATES, "times")
    timed = [a for a in file.arrays.values() if a not in clocks.values() and clocks.keys() & a.sizes.keys()]
    described = SeaStateFile(
        source, "NetCDF", [_described(array) for array in timed], lambda: (np.empty(0, "datetime64[s]"), [])
    )
    found = heights_by_name(described, settings)
    heights = file.arrays[found.name] if found else None
    axis = next(name for name in (*(heights.dimensions if heights else ()), *clocks) if name in clocks)
    site = _Site(file, clocks, axis, heights, settings, progress)
    variables = [
        replace(variable, read=partial(site.series, array), unusable=site.fault(array))
        for variable, array in zip(described.variables, timed, strict=True)
    ]
    variables += [
        Variable(name, partial(site.refuse, name), texts=partial(site.words, name))
        for name, dimensions in file.text_dimensions.items()
        if dimensions == (axis,)
    ]
    variables += [
        _described(array)
        if site.is_track(array)
        else Variable(array.name, partial(site.refuse, array.name), unusable="it does not vary in time")
        for array in file.arrays.values()
        if array not in (*timed, *clocks.values(), *site.coordinates)
    ]
    opened = replace(
        described,
        variables=variables,
        times=site.times,
        keys=("latitude", "longitude") * bool(site.coordinates) + ("station",) * site.has_stations,
        time_names=[clocks[axis].name],
        position=lambda: site.place[1],
        stations=site.station_names,
    )
    if "hs_sea" in file.arrays and "Pdir" in file.arrays:
        return replace(opened, format="NORA3 NetCDF", finish=_without_absent_wind_sea)
    return replace(opened, format="ERA5 NetCDF") if "swh" in file.arrays else opened


def _clocks(file: NetcdfFile) -> dict[str, Array]:
    """Find the variable that holds the times of each dimension that has any, the likeliest first."""
    found = [
        a for a in file.arrays.values() if len(a.dimensions) == 1 and " since " in a.text("units").lower()
    ]
    found.sort(key=lambda a: (a.name != "valid_time", a.name.lower() != "time", a.name not in a.dimensions))
    clocks: dict[str, Array] = {}
    for array in found:
        clocks.setdefault(array.dimensions[0], array)
    return clocks


def _described(array: Array) -> Variable:
    values, meanings = array.numbers("flag_values").tolist(), array.text("flag_meanings").split()
    return Variable(
        name=array.name,
        read=array.read,
        unit=array.text("units"),
        standard_name=array.text("standard_name"),
        long_name=array.text("long_name"),
        flagged_by=array.text("ancillary_variables").replace(",", " ").split(),
        flag_meanings=dict(zip(values, meanings, strict=True)) if len(values) == len(meanings) else {},
        is_invalid=array.is_invalid,
    )


@dataclass
class _Site:
    """The one place in the file from which series are read."""

    file: NetcdfFile
    clocks: Mapping[str, Array]
    axis: str
    """The dimension of the record's times."""
    heights: Array | None
    settings: HindcastSettings
    progress: Progress
    _levels: dict[str, Integers] = field(default_factory=dict)
    """For each array that has been read, the level from which each of its values came."""

    @cached_property
    def coordinates(self) -> list[Array]:
        """Latitude and longitude, if the file has both and they do not change with time."""
        fixed = [a for a in self.file.arrays.values() if not self.clocks.keys() & a.sizes.keys()]
        if self.heights:
            fixed = [a for a in fixed if all(n == 1 or d in self.heights.sizes for d, n in a.sizes.items())]
        uses = {places.place_name(a.name, a.text("standard_name")): a for a in reversed(fixed)}
        return [uses["latitude"], uses["longitude"]] if {"latitude", "longitude"} <= uses.keys() else []

    @cached_property
    def grid(self) -> dict[str, int]:
        """The sizes of the dimensions along which the place varies."""
        sizes = {name: size for array in self.coordinates for name, size in array.sizes.items()}
        if not sizes and self.heights:
            sizes = {name: size for name, size in self.heights.sizes.items() if places.place_name(name)}
        return {name: size for name, size in sizes.items() if size > 1}

    @property
    def has_stations(self) -> bool:
        return len(self.grid) == 1

    def is_track(self, array: Array) -> bool:
        """Tell a latitude or longitude for each time on a dimension of its own, as Copernicus's buoys have."""
        is_place = places.place_name(array.name) in ("latitude", "longitude")
        return (
            is_place
            and list(array.sizes.values()) == [self.clocks[self.axis].sizes[self.axis]]
            and not self.coordinates
        )

    def fault(self, array: Array) -> str:
        """Say why an array cannot give one value for each time. Empty if it can."""
        further = self._further(array)
        is_spectral = any(word in name.lower() for name in further for word in _SPECTRAL)
        if is_spectral or len(further) > 1 or not 0 < math.prod(further.values()) <= _MOST_LEVELS:
            return f"it also varies with {listed(further)}"
        return ""

    def refuse(self, name: str) -> Floats:
        raise InputError(f"{self.file.name}: {name} is not a series of numbers in time.")

    def times(self) -> tuple[Times, list[Notice]]:
        return self._times_of(self.axis), self.place[2]

    def words(self, name: str) -> NDArray[np.object_]:
        return np.array(self.file.labels(name), object)

    def series(self, array: Array) -> Floats:
        """Read an array at the site, and at the record's times."""
        if fault := self.fault(array):
            raise InputError(f"{self.file.name}: {array.name} cannot be used, since {fault}.")
        values, axis = self._series_at(array, self.place[0]), self._axis_of(array)
        if axis == self.axis:
            return values
        rows = rows_at(self._times_of(axis), self._times_of(self.axis))
        return np.r_[values, np.nan][rows]

    @cached_property
    def place(self) -> tuple[dict[str, int], Position | None, list[Notice]]:
        """The index of the station or of the nearest point that has waves, its position, and what to say."""
        name, site, count = self.file.name, places.given_site(self.settings), math.prod(self.grid.values())
        limits.check(name, count, _MOST_GRID_POINTS, "grid points")
        latitude, longitude = [self._over_grid(a).ravel() for a in self.coordinates] or np.full(
            (2, count), np.nan
        )
        is_placed = bool(np.isfinite(latitude + longitude).any())
        if self.has_stations and (self.settings.station or not (site and is_placed)):
            point, said = self._station()
            return self._index(point), (latitude[point], longitude[point]) if is_placed else None, [said]
        if not is_placed:
            if self.grid:
                raise InputError(f"{name}: its latitudes and longitudes are missing.")
            return {}, None, []
        if self.grid and not site:
            extent = places.extent_text(latitude, longitude)
            raise InputError(
                f"{name} has {counted(count, 'position')}, over {extent}. {places.GIVE_POSITION}"
            )
        site = site or (latitude[0], longitude[0])
        point, said = places.nearest_with_waves(name, latitude, longitude, site, self._has_waves)
        return self._index(point), (latitude[point], longitude[point]), [said]

    def station_names(self) -> list[str]:
        """List the stations by their names, or else by their numbers."""
        if not self.has_stations:
            return []
        ((dimension, count),) = self.grid.items()
        limits.check(self.file.name, count, _MOST_GRID_POINTS, "grid points")
        texts = [name for name, along in self.file.text_dimensions.items() if along == (dimension,)]
        own = self.file.arrays.get(dimension)
        numbers = own.read() if own and own.dimensions == (dimension,) else np.arange(1, count + 1)
        return self.file.labels(texts[0]) if texts else [f"{number:.15g}" for number in numbers]

    def _station(self) -> tuple[int, Notice]:
        names = self.station_names()
        wanted, keys = key(self.settings.station or ""), [key(name) for name in names]
        if not wanted or wanted not in keys:
            problem = f"has no station {self.settings.station!r} among its" if wanted else "has"
            raise InputError(
                f"{self.file.name} {problem} {counted(len(names), 'station')}: {listed(names, 20)}. Choose one "
                f"(hindcast.station){', or give the latitude and longitude' * bool(self.coordinates)}."
            )
        return keys.index(wanted), note(f"Station {names[keys.index(wanted)]} is read.")

    def _index(self, point: int) -> dict[str, int]:
        return dict(zip(self.grid, map(int, np.unravel_index(point, [*self.grid.values()])), strict=True))

    def _times_of(self, axis: str) -> Times:
        def fail(problem: str, _: int | None) -> InputError:
            return InputError(f"{self.file.name}: {problem}")

        clock = self.clocks[axis]
        if (calendar := clock.text("calendar").lower()) not in _CALENDARS:
            raise fail(f"its calendar is {calendar}, but Upwell needs real dates.", None)
        return times.from_counts(clock.read(), clock.text("units"), fail).time

    def _over_grid(self, array: Array) -> Floats:
        """A coordinate at every point of the grid."""
        values = array.read({name: 0 for name in array.dimensions if name not in self.grid})
        own = [name for name in array.dimensions if name in self.grid]
        values = values.transpose([own.index(name) for name in self.grid if name in own])
        shape = [size if name in own else 1 for name, size in self.grid.items()]
        return np.broadcast_to(values.reshape(shape), [*self.grid.values()])

    def _has_waves(self, point: int) -> bool:
        heights = self.heights
        if not heights or self.fault(heights):
            return True
        return bool(np.isfinite(self._series_at(heights, self._index(point))).any())

    def _axis_of(self, array: Array) -> str:
        return next(name for name in (self.axis, *self.clocks) if name in array.sizes)

    def _further(self, array: Array) -> dict[str, int]:
        """The sizes of an array's dimensions that are neither time nor place, such as depth."""
        known = (self._axis_of(array), *self.grid)
        return {name: size for name, size in array.sizes.items() if size != 1 and name not in known}

    def _series_at(self, array: Array, index: Mapping[str, int]) -> Floats:
        axis, further = self._axis_of(array), self._further(array)
        at = {name: index.get(name, 0) for name in array.dimensions} | {name: slice(None) for name in further}
        values = np.empty((array.sizes[axis], math.prod(further.values())))
        for block in self.progress.each(
            blocks(len(values), 5000 if self.grid else 1_000_000 // values.shape[1])
        ):
            part = array.read({**at, axis: block})
            is_time_last = any(
                array.dimensions.index(axis) > array.dimensions.index(name) for name in further
            )
            values[block] = (part.T if is_time_last else part).reshape(len(values[block]), -1)
        if not further:
            return values[:, 0]
        self._levels[array.name] = levels = self._levels_of(array, values, *further)
        return values[np.arange(len(values)), levels]

    def _levels_of(self, array: Array, values: Floats, dimension: str) -> Integers:
        """Pick the level that holds each time's value, from `values` shaped (time, level)."""
        for owner in self.file.arrays.values():
            is_tied = array.name in owner.text("ancillary_variables").split()
            is_flag = (is_tied or array.name.startswith(f"{owner.name}_Q")) and owner.sizes == array.sizes
            if is_flag and owner.name in self._levels:  # A flag is read where the value that it judges was.
                return self._levels[owner.name]
        known, heights = np.isfinite(values), self.file.arrays.get(dimension)
        if heights and heights.dimensions == (dimension,) and dimension.lower().startswith(("height", "alt")):
            return np.full(len(values), np.abs(np.nan_to_num(heights.read()) - _WIND_LEVEL).argmin())
        first = known.argmax(axis=1)
        differ = known & (values != values[np.arange(len(values)), first][:, None])
        if differ.any() and dimension != _VERSIONS and array is self.heights:
            raise InputError(
                f"{self.file.name}: {array.name} has several values for one time, along {dimension}. Download "
                "the file with one of them only."
            )
        return first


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
