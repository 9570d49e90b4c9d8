"""Array types. A unit given in an annotation is written to the project file with the data."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, is_dataclass
from typing import Annotated, Any, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

T = TypeVar("T")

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
    indices = np.arange(len(grid))
    position = np.interp(np.ravel(places), grid, indices, -1, len(grid))
    return np.maximum(1 - np.abs(position[:, None] - indices), 0)


def side_by_side(parts: Sequence[T]) -> T:
    """Join results for blocks of responses: arrays along their last axis, and dataclasses field by field.

    Anything else is the same in every part.
    """
    first: Any = parts[0]
    if is_dataclass(first):
        joined = {f.name: side_by_side([getattr(part, f.name) for part in parts]) for f in fields(first)}
        return cast(T, cast(Any, type(first))(**joined))
    return cast(T, np.concatenate(cast(Any, parts), axis=-1) if np.ndim(first) else first)
