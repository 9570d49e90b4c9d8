"""What a reader of sea states gives, before its columns are chosen and cleaned."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from core.base.arrays import Flags, Floats, Integers, Times
from core.base.errors import InputError
from core.base.results import Notice, Source
from core.base.wording import listed
from core.readers.tables.cells import key, name_and_unit

NO_COLUMN = "none"
"""What the user gives as a column's name to have no column read."""

Position = tuple[float, float]
"""Latitude and longitude, in degrees north and east."""


class NoSuchColumnError(InputError):
    """A file lacks a column that the user has named, which another of the files may have."""


@dataclass(frozen=True, eq=False)
class Variable:
    """A column of a table, or a variable of a NetCDF file, with all that the file says about it."""

    name: str
    read: Callable[[], Floats]
    """Gives one value for each time, NaN where missing."""
    unit: str = ""
    standard_name: str = ""
    """By the CF conventions."""
    long_name: str = ""
    number: int = 0
    """Its place in a table, from 1."""
    texts: Callable[[], NDArray[np.object_]] | None = None
    """Gives one text for each time, if it holds words."""
    flagged_by: Sequence[str] = ()
    """The names of the variables that may hold its quality flags."""
    flag_meanings: Mapping[float, str] = field(default_factory=dict)
    """What each value means, if it is a flag and the file says so."""
    is_invalid: Callable[[Floats], Flags] | None = None
    """Tells which values lie outside the range that the file declares."""
    unusable: str = ""
    """Why it is no series of values in time, if it is none."""

    @cached_property
    def values(self) -> Floats:
        return self.read()

    @property
    def cells(self) -> NDArray[Any]:
        """Its words if it has words, and else its numbers."""
        return self.texts() if self.texts else self.values

    def at(self, rows: Integers) -> Self:
        """Take the given rows, in their order. A row of −1 gives a missing value."""
        texts = self.texts
        return replace(
            self,
            read=lambda: np.where(rows < 0, np.nan, self.values[rows]),
            texts=(lambda: np.where(rows < 0, "", texts()[rows])) if texts else None,
        )


@dataclass(frozen=True)
class SeaStateFile:
    """An opened file. Nothing that a setting can put right fails before `times` or a variable is read."""

    source: Source
    format: str
    variables: Sequence[Variable]
    times: Callable[[], tuple[Times, Sequence[Notice]]]
    """Gives the times in UTC, with what was assumed."""
    keys: Collection[str] = ()
    """The settings that matter to this format, besides those that matter to all."""
    time_names: Sequence[str] = ()
    heading: str = ""
    """The text above a table."""
    position: Callable[[], Position | None] = lambda: None
    """Gives the place that the values hold for, where the file tells."""
    stations: Callable[[], Sequence[str]] = list
    """Gives the names of the stations to choose from."""
    finish: Callable[["RawRecord"], "RawRecord"] = lambda record: record
    """Deals with the format's own codes and habits."""

    def named(self, name: str) -> Variable | None:
        """Find the variable that a user asks for by name or number. `NO_COLUMN` gives None."""
        if key(name) == NO_COLUMN:
            return None
        for matches in (
            lambda v: v.name == name,
            lambda v: key(name) in (key(v.name), key(v.name + v.unit)),
            lambda v: key(name_and_unit(name)[0]) in (key(v.name), str(v.number), f"column{v.number}"),
        ):
            if len(found := list(filter(matches, self.variables))) > 1:
                raise InputError(f"{self.source.name} has several columns called {name!r}. Give its number.")
            if found:
                return found[0]
        names = listed((variable.name for variable in self.variables), 30)
        raise NoSuchColumnError(f"{self.source.name} has no column {name!r}. Its columns are {names}.")


@dataclass(frozen=True)
class Rejection:
    """Values of one file that its own flags or limits rule out."""

    reason: str
    """Ends the sentence "Left out 4 values …"."""
    count: int = 0
    highest_hs: float = np.nan
    """Among them, in metres; NaN if none of them is a wave height."""
    flags: Sequence[str] = ()
    """The flags that the values had, if a flag ruled them out."""
    is_guess: bool = False


@dataclass(frozen=True, eq=False)
class RawRecord:
    """One file's rows, with columns named as in `core.metocean.record.cleaning.POSSIBLE`."""

    time: Times
    columns: dict[str, Floats]
    source: Source
    notices: list[Notice]
    rejections: Sequence[Rejection] = ()
    position: Position | None = None


def rows_at(times: Times, wanted: Times) -> Integers:
    """Find the first row of `times` that has each wanted time, or −1 where none has."""
    if not len(times):
        return np.full(len(wanted), -1)
    order = np.argsort(times, kind="stable")
    rows = order[np.minimum(np.searchsorted(times[order], wanted), len(times) - 1)]
    return np.where(times[rows] == wanted, rows, -1)
