"""What a reader of sea states gives, before its columns are chosen and cleaned."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

from core.base.arrays import Floats, Times
from core.base.results import Notice, Source


@dataclass(frozen=True)
class Variable:
    """A column of a table, or a variable of a NetCDF file."""

    name: str
    read: Callable[[], Floats]
    """One value for each time, NaN where missing."""
    unit: str = ""
    standard_name: str = ""
    """By the CF conventions."""
    number: int = 0
    """Its place in a table, from 1."""


@dataclass(frozen=True)
class SeaStateFile:
    """An opened file. Nothing that a setting can put right fails before `times` or a variable is read."""

    source: Source
    format: str
    variables: Sequence[Variable]
    times: Callable[[], tuple[Times, Sequence[Notice]]]
    """In UTC, with what was assumed."""
    keys: Collection[str] = ()
    """The settings that matter to this format, besides those that matter to all."""
    time_names: Sequence[str] = ()
    finish: Callable[["RawRecord"], "RawRecord"] = lambda record: record
    """Deals with the format's own codes and habits."""


@dataclass(frozen=True, eq=False)
class RawRecord:
    """One file's rows, with columns named as in `core.metocean.cleaning.POSSIBLE`."""

    time: Times
    columns: dict[str, Floats]
    source: Source
    notices: list[Notice]
