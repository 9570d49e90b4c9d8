"""Array types. A unit given in an annotation is written to the project file with the data."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating]
Integers = NDArray[np.integer]
Complexes = NDArray[np.complexfloating]
Flags = NDArray[np.bool_]
Times = NDArray[np.datetime64]
Values = Floats | float


@dataclass(frozen=True)
class Unit:
    symbol: str


Metres = Annotated[Floats, Unit("m")]
Seconds = Annotated[Floats, Unit("s")]
Degrees = Annotated[Floats, Unit("deg")]
Speeds = Annotated[Floats, Unit("m/s")]
Years = Annotated[Floats, Unit("years")]


def blocks(count: int, size: int) -> list[slice]:
    """Slices of at most `size` that together cover `count` items."""
    size = max(1, size)
    return [slice(start, min(start + size, count)) for start in range(0, count, size)]


def interpolation(grid: Floats, places: Floats) -> Floats:
    """The (place, grid) matrix that interpolates values on an ascending grid linearly, and is zero outside it."""
    return np.column_stack([np.interp(places, grid, unit, 0, 0) for unit in np.eye(len(grid))])
