"""What all readers of transfer functions share: from rows of values to a database."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from core.base.arrays import Complexes, Floats, Integers
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Notice, note, warning
from core.base.wording import counted, listed
from core.hydro.database import MODES, NO_POINTS, DeckPoints, RaoDatabase
from core.readers import limits

Fail = Callable[[str], InputError]
"""Makes the error for a problem, naming the file."""

_ON_SURFACE = 1e-3  # m
_LARGEST = 1e12
_NOISE = 1e-3
_FREQUENCIES = (1e-5, 1e3)  # rad/s


@dataclass(frozen=True, eq=False)
class Grid:
    """`values` as (heading, period or the like, mode or point), with each axis ascending."""

    heading: Floats
    first: Floats
    item: Floats
    values: Complexes


def on_grid(
    fail: Fail,
    heading: Floats,
    first: Floats,
    item: Floats,
    values: Complexes,
    item_name: str = "mode",
    progress: Progress = SILENT,
) -> Grid:
    """Arrange rows of one value each on a grid. Every combination must be there; 0° and 360° count as one."""
    if not len(values):
        raise fail(f"there are no rows for any wave period, heading and {item_name}.")
    if not all((np.abs(column) < _LARGEST).all() for column in (heading, first, item, values)):
        raise fail("it holds numbers that are impossibly large.")
    found = [_axis(*axis) for axis in progress.each([(heading, 360), (first, 0), (item, 0)])]
    progress.update(1)
    places, axes = tuple(place for place, _ in found), [axis for _, axis in found]
    shape = tuple(map(len, axes))
    if np.prod(shape, dtype=float) > 2 * len(values):
        raise fail(f"the rows do not form a grid of periods, headings and {item_name}s.")

    def where(index: Sequence[int]) -> str:
        at = [axis[i] for axis, i in zip(axes, index, strict=True)]
        return f"period or frequency {at[1]:g}, heading {at[0]:g}, {item_name} {at[2]:g}"

    grid = np.full(shape, np.nan, dtype=complex)
    grid[places] = values
    if (holes := np.isnan(grid)).any():
        raise fail(f"there is no row for {where(np.argwhere(holes)[0])}. The file seems to be cut off.")
    if len(values) > grid.size:
        # What symmetry makes zero is rounding noise, which grows with the largest value at that period.
        noise = np.maximum(0.02, _NOISE * np.abs(grid).max(axis=(0, 2)))[places[1]]
        if (unlike := ~np.isclose(grid[places], values, rtol=0.1, atol=noise)).any():
            raise fail(f"two rows give different values for {where([p[unlike.argmax()] for p in places])}.")
    return Grid(axes[0], axes[1], axes[2], grid)


def motion_grid(fail: Fail, heading: Floats, first: Floats, motions: Complexes) -> Grid:
    """Arrange rows that each hold all six motions on a grid."""
    modes = np.tile(np.arange(1.0, 7), len(motions))
    return on_grid(fail, np.repeat(heading, 6), np.repeat(first, 6), modes, motions.ravel())


def six_motions(grid: Grid, name: str, notices: list[Notice], first_mode: int = 1) -> Complexes:
    """The six modes from `first_mode` on. Those that the file lacks are zero."""
    motions = np.zeros((*grid.values.shape[:2], 6), dtype=complex)
    wanted = np.arange(first_mode, first_mode + 6)
    present = np.isin(wanted, grid.item)
    motions[..., present] = grid.values[..., np.isin(grid.item, wanted)]
    if not present.all():
        notices.append(warning(f"{name} has no {listed(np.array(MODES)[~present])}, taken as zero."))
    return motions


def surface_points(
    name: str, table: Floats, values: Complexes, notices: list[Notice]
) -> tuple[DeckPoints, Complexes]:
    """Those of the rows of (number, x, y, z) that lie on the surface, with their `values`."""
    limits.check(name, len(table), limits.DECK_POINTS, "points")
    if not (np.abs(table) < _LARGEST).all():
        raise InputError(f"{name}: the positions of its points are impossibly large.")
    number, x, y, z = table.T
    surface = np.abs(z) <= _ON_SURFACE
    if surface.all():
        return DeckPoints(number.astype(int), x, y), values
    notices.append(
        warning(
            f"Left out {counted(int((~surface).sum()), 'point')} off z = 0, where pressure is not "
            f"elevation: {listed(number[~surface])}."
        )
    )
    return DeckPoints(number.astype(int), x, y)[surface], values.compress(surface, axis=2)


def check_same_waves(fail: Fail, elevations: Grid, motions: Grid, other: str = "the motions") -> None:
    check_same(fail, "periods", elevations.first, motions.first, other)
    check_same(fail, "headings", elevations.heading, motions.heading, other)


def check_same(fail: Fail, what: str, ours: Floats, theirs: Floats, other: str) -> None:
    if len(ours) != len(theirs) or not np.allclose(ours, theirs, rtol=1e-5):
        raise fail(
            f"the elevations' {len(ours)} {what} are not the {len(theirs)} of {other}. A file is cut off, or "
            "they come from different runs."
        )


def database(
    fail: Fail,
    heading: Floats,
    frequency: Floats,
    motions: Complexes,
    deck: tuple[DeckPoints, Complexes] | None = None,
    depth: float = np.inf,
) -> RaoDatabase:
    """Assemble the database, with its frequencies [rad/s] put in ascending order."""
    if not ((frequency > _FREQUENCIES[0]) & (frequency < _FREQUENCIES[1])).all():
        raise fail("its periods or frequencies are not those of waves.")
    points, elevation = deck or (NO_POINTS, np.empty((*motions.shape[:2], 0), dtype=complex))
    order = np.argsort(frequency)
    depth = depth if 1e-3 < depth < _LARGEST else np.inf
    return RaoDatabase(
        heading=heading,
        frequency=frequency[order],
        motions=motions[:, order],
        points=points,
        elevation=elevation.take(order, axis=1),
        water_depth=depth,
    )


def chosen_body(fail: Fail, names: Sequence[str], wanted: int | None, notices: list[Notice]) -> int:
    """The index of the body with the number `wanted`, which may be left open if there is only one."""
    known = listed((f"{number} ({name})" if name else number for number, name in enumerate(names, 1)), 12)
    if wanted is None and len(names) > 1:
        raise fail(f"it has {len(names)} bodies: {known}. Choose one by its number (hydro.body).")
    if (wanted or 1) > len(names):
        raise fail(f"it has no body {wanted}, only {known}.")
    if len(names) > 1:
        notices.append(note(f"Body {wanted} is used, of {known}."))
    return (wanted or 1) - 1


def from_polar(amplitude: Floats, lead: Floats) -> Complexes:
    """Make complex RAOs from their amplitude and their phase `lead` in degrees."""
    return np.asarray(amplitude * np.exp(1j * np.radians(lead)), dtype=complex)


def _axis(column: Floats, turn: float) -> tuple[Integers, Floats]:
    """Each row's place among the column's distinct values, and those values in order."""
    import pandas as pd

    code, values = pd.factorize(column)
    values, place = np.unique(np.round(values, 6) % turn if turn else values, return_inverse=True)
    return place[code], values
