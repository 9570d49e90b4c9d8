"""The coefficients of drag, and the sea state in which it is linearised."""

from dataclasses import dataclass
from typing import Any

from core.base.settings import Settings, setting
from core.hydro.hull.settings import BUILT_KINDS

_DRAG = {"hull.damping": ("drag",)}
_BUILT = {**_DRAG, "hull.kind": BUILT_KINDS}
_TYPED = {"sea_state": ("typed",)}


def _coefficient(default: float, label: str, help: str, **details: Any) -> Any:
    return setting(default, label, at_least=0, at_most=100, step=0.1, help=help, **details)


def _place(label: str, help: str, default: float = 0.0) -> Any:
    return setting(default, label, unit="m", at_least=-2000, at_most=2000, step=1, help=help)


@dataclass(frozen=True)
class DragMember(Settings):
    x1: float = _place("x₁", "Of the first end")
    y1: float = _place("y₁", "Of the first end")
    z1: float = _place("z₁", "Of the first end, up from still water", -10.0)
    x2: float = _place("x₂", "Of the second end")
    y2: float = _place("y₂", "Of the second end")
    z2: float = _place("z₂", "Of the second end. What lies above still water is left out")
    width: float = setting(1.0, "Width", unit="m", above=0, step=0.5, help="As the flow across it meets it")
    coefficient: float = _coefficient(1.0, "Cd", "On the width times the length")


@dataclass(frozen=True)
class DragPlate(Settings):
    x: float = _place("x", "Of the plate's centre")
    y: float = _place("y", "Of the plate's centre")
    z: float = setting(-10.0, "z", unit="m", at_least=-2000, below=0, step=1, help="Up from still water")
    area: float = setting(100.0, "Area", unit="m²", above=0, step=10, help="In plan")
    coefficient: float = _coefficient(4.8, "Cd", "On the area, for vertical flow")


@dataclass(frozen=True)
class DragSettings(Settings):
    section = "drag"
    caption = "Viscous drag"

    sea_state: str = setting(
        "typed",
        "Sea state",
        choices={"typed": "Typed in", "contour": "Top of the contour"},
        when=_DRAG,
        help="In which the drag is linearised. A milder one gives less damping",
    )
    hs: float = setting(
        10.0, "Hs", unit="m", above=0, at_most=40, step=0.5, when=_TYPED, help="Significant wave height"
    )
    tp: float = setting(
        14.0, "Tp", unit="s", at_least=1, at_most=40, step=0.5, when=_TYPED, help="Peak period"
    )
    return_period: float | None = setting(
        None,
        "Return period",
        unit="years",
        above=0,
        blank="the shortest",
        when={"sea_state": ("contour",)},
        help="Of the contour whose largest Hs is taken. It must be one of the project's return periods",
    )
    column_coefficient: float = _coefficient(
        1.0, "Cd of the columns", "For flow across them, on their width times their height", when=_BUILT
    )
    pontoon_coefficient: float = _coefficient(
        2.0,
        "Cd of the pontoons",
        "For flow across them: on their breadth when it is vertical, and on their height when it is horizontal",
        when={**_DRAG, "hull.kind": ("twin_pontoon", "ring_pontoon")},
        or_when={**_DRAG, "hull.pontoons": ("star", "perimeter")},
    )
    plate_coefficient: float = _coefficient(
        4.8,
        "Cd of the plates",
        "For vertical flow, on each face of a base column, and under a column that has none and meets no pontoon",
        when={**_DRAG, "hull.kind": ("three_column",)},
    )
    members: tuple[DragMember, ...] = setting(
        (),
        "Further members",
        when=_DRAG,
        help="Slender parts that add drag only, such as braces, or the columns and pontoons of a panel mesh",
    )
    plates: tuple[DragPlate, ...] = setting(
        (),
        "Further plates",
        when=_DRAG,
        help="Level plates that add drag only, such as those of a panel mesh",
    )
