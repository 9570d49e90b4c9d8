"""The unit of length of a file that states only its acceleration of gravity."""

from collections.abc import Callable

from core.base.constants import GRAVITY
from core.base.errors import InputError
from core.base.results import Notice, note

_UNITS = {"metres": 1.0, "feet": 0.3048, "inches": 0.0254, "centimetres": 0.01, "millimetres": 0.001}


def length_unit(fail: Callable[[str], InputError], gravity: float, notices: list[Notice]) -> float:
    """The file's unit of length in m. `fail` makes the error for a problem, naming the file."""
    for name, metres in _UNITS.items():
        if abs(gravity * metres / GRAVITY - 1) < 0.03:
            if metres != 1:
                notices.append(note(f"Gravity is {gravity:g}, so the file's lengths are taken as {name}."))
            return metres
    raise fail(f"gravity is {gravity:g}, which fits no unit of length. In metres it is 9.80665.")
