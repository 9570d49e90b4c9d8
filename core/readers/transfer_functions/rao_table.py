"""Transfer functions in a plain table, one value a row. docs/input-formats.md describes it."""

import re
from collections.abc import Sequence
from itertools import islice

import numpy as np

from core.base.arrays import Complexes, Flags, Floats
from core.base.results import Notice, note
from core.base.wording import listed
from core.hydro.database import MODES, DeckPoints
from core.hydro.preparation import TABLE_CONVENTIONS, HydroSettings, RaoFile
from core.readers.tables.cells import key
from core.readers.tables.table import DataTable
from core.readers.text import TextFile
from core.readers.transfer_functions import rao_grid
from core.readers.transfer_functions.rao_grid import Grid

_NAMES = {
    "period": ("period", "wave period", "periode", "t"),
    "frequency": ("frequency", "wave frequency", "frekvens", "omega"),
    "heading": ("heading", "wave heading", "direction", "retning", "beta"),
    "mode": ("mode", "response", "dof", "frihetsgrad"),
    "amplitude": ("amplitude", "amp", "modulus", "rao"),
    "phase": ("phase", "phase lead", "phase lag", "fase"),
}
_NORWEGIAN = ("jag", "svai", "hiv", "rull", "stamp", "gir")
_ELEVATION = 0
_MODE_NUMBERS = {
    **{name: number for names in (MODES, _NORWEGIAN, "123456") for number, name in enumerate(names, 1)},
    "elevation": _ELEVATION,
}


def is_rao_table(start: TextFile) -> bool:
    """Whether one of the first lines names a heading, a mode and an amplitude."""
    patterns = [rf"(?i)\b({'|'.join(_NAMES[column])})\b" for column in ("heading", "mode", "amplitude")]
    return any(all(re.search(p, line) for p in patterns) for _, line in islice(start.lines(), 100))


def conventions(table: DataTable, settings: HydroSettings) -> dict[str, str]:
    """By the keys of `TABLE_CONVENTIONS`: as set, else as the header says, else Upwell's own."""

    def says(column: str, pattern: str) -> bool:
        place = table.find(*_NAMES[column])
        return place is not None and bool(
            re.search(pattern, f"{table.names[place]} {table.units[place]}".lower())
        )

    return {
        "rotation_unit": settings.rotation_unit or ("deg" if says("amplitude", "deg|°|grad") else "rad"),
        "phase_convention": settings.phase_convention or ("lag" if says("phase", "lag") else "lead"),
        "heading_convention": settings.heading_convention
        or ("from" if says("heading", "from|fra") else "to"),
    }


def read_rao_table(table: DataTable, settings: HydroSettings) -> RaoFile:
    chosen = conventions(table, settings)
    unit, phase, way = (TABLE_CONVENTIONS[name][value].lower() for name, value in chosen.items())
    said = f"rotations in {unit}, phases as a {phase}, and waves of 0° {way} +x"
    notices = [*table.notices, note(f"Read as a table of transfer functions: {said}.")]
    frequency, mode = _frequency(table), _modes(table)
    heading = np.round(_degrees(table, "heading"), 3) + 180 * (chosen["heading_convention"] == "from")
    lead = _degrees(table, "phase") * (-1 if chosen["phase_convention"] == "lag" else 1)
    values = rao_grid.from_polar(table.numbers(_column(table, "amplitude")), lead)
    if chosen["rotation_unit"] == "deg":
        values[mode > 3] *= np.pi / 180

    rows = mode != _ELEVATION
    grid = rao_grid.on_grid(table.error, heading[rows], frequency[rows], mode[rows], values[rows])
    motions = rao_grid.six_motions(grid, table.source.name, notices)
    deck = None if rows.all() else _deck(table, ~rows, (heading, frequency), values, grid, notices)
    database = rao_grid.database(table.error, grid.heading, grid.first, motions, deck)
    return RaoFile(database, sources=(table.source,), notices=tuple(notices))


def _column(table: DataTable, name: str) -> int:
    if (place := table.find(*_NAMES.get(name, (name,)))) is None:
        raise table.error(f"there is no column {name!r}. The columns are {listed(table.names, 20)}.")
    return place


def _degrees(table: DataTable, name: str) -> Floats:
    place = _column(table, name)
    values = np.clip(table.numbers(place), -1e15, 1e15)
    return np.degrees(values) if key(table.units[place]).startswith("rad") else values


def _frequency(table: DataTable) -> Floats:
    """Give each row's frequency in rad/s."""
    place = table.find(*_NAMES["period"], *_NAMES["frequency"])
    place = _column(table, "period") if place is None else place
    values, unit = table.numbers(place), key(table.units[place])
    if (wrong := (values < 1e-6) | (values > 1e6)).any():
        raise table.error(f"{values[wrong][0]:g} is not a wave's period or frequency.", int(wrong.argmax()))
    if place == table.find(*_NAMES["period"]):
        return 2 * np.pi / values
    if unit not in ("hz", "1s", "rads", "radsec") and key(table.names[place]) != "omega":
        raise table.error("the unit of frequency is not given. Head the column frequency [rad/s] or [Hz].")
    return 2 * np.pi * values if unit in ("hz", "1s") else values


def _modes(table: DataTable) -> Floats:
    cells = table.texts(_column(table, "mode"))
    numbers = {cell: _MODE_NUMBERS.get(key(cell)) for cell in dict.fromkeys(cells)}
    for cell, number in numbers.items():
        if number is None:
            raise table.error(
                f"{cell[:30]!r} is none of {listed([*MODES, 'elevation'], 7)}.", cells.index(cell)
            )
    return np.array([numbers[cell] for cell in cells], dtype=float)


def _deck(
    table: DataTable,
    rows: Flags,
    waves: Sequence[Floats],
    values: Complexes,
    motions: Grid,
    notices: list[Notice],
) -> tuple[DeckPoints, Complexes]:
    import pandas as pd

    def of_points(name: str) -> Floats:
        column = table.numbers(_column(table, name), missing=True)
        if (absent := rows & np.isnan(column)).any():
            raise table.error(f"an elevation needs its {name}.", int(absent.argmax()))
        return column[rows]

    place = of_points("x") + 1j * of_points("y")
    number = pd.factorize(place)[0] + 1.0 if table.find("point") is None else of_points("point")
    _, first, inverse = np.unique(number, return_index=True, return_inverse=True)
    if (wrong := (place != place[first][inverse]) | (number % 1 != 0)).any():
        problem = f"point {number[wrong][0]:g} must have a whole number, and the same x and y in every row."
        raise table.error(problem, int(np.flatnonzero(rows)[wrong.argmax()]))
    grid = rao_grid.on_grid(table.error, waves[0][rows], waves[1][rows], number, values[rows], "point")
    rao_grid.check_same_waves(table.error, grid, motions)
    points = np.column_stack([grid.item, place[first].real, place[first].imag, np.zeros(len(first))])
    return rao_grid.surface_points(table.source.name, points, grid.values, notices)
