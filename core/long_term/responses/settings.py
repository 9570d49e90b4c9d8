"""The settings that define a response."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

from core.base.settings import Settings, setting
from core.hydro.database import MODES

PRESETS = {
    "Linear": (1.0, 1.0, 1.0, 15.0, 100.0, 0.1),
    "Quadratic": (1.0, 2.0, 1.0, 15.0, 100.0, 0.1),
    "Linear, period-sensitive": (1.0, 1.0, 100.0, 15.0, 60.0, 0.1),
    "Quadratic, period-sensitive": (1.0, 2.0, 100.0, 15.0, 60.0, 0.1),
}
"""The generic response's coefficients in Yao (2014), tables 3.2 to 3.5."""

CREST_MODELS = {
    "rayleigh": "Rayleigh",
    "forristall_long": "Forristall, long-crested",
    "forristall_short": "Forristall, short-crested",
}
AT_A_POINT = {"vertical_motion": "Vertical motion", "elevation": "Elevation", "upwell": "Upwell"}
QUANTITIES = {mode: mode.capitalize() for mode in MODES} | AT_A_POINT
DERIVATIVES = {"displacement": "Displacement", "velocity": "Velocity", "acceleration": "Acceleration"}

_IF_LINEAR = {"kind": ["linear"]}
_KIND_BY_KEY = {"coefficients": "generic", "model": "crest", "quantity": "linear"}


@dataclass(frozen=True)
class ResponseSettings(Settings):
    section = "response"
    caption = "Response"

    kind: str = setting(
        "generic",
        "The response is",
        choices={
            "generic": "Generic, with six coefficients",
            "crest": "Crest height",
            "linear": "Linear, from the transfer functions",
            "table": "A table from simulations or tests",
        },
        help="What the long-term methods are applied to",
    )
    coefficients: tuple[float, ...] = setting(
        PRESETS["Linear"],
        "Coefficients",
        parts=(
            "c1, size",
            "c2, power of Hs",
            "c3, sharpness",
            "c4, worst Tp [s]",
            "c5, width [s]",
            "c6, scatter",
        ),
        when={"kind": ["generic"]},
        help="The 3-hour maximum is Gumbel, with the mean c1·Hs^c2·(1 + cos(2π(Tp − c4)/c5)^c3) and the "
        "standard deviation c2·c6·mean",
    )
    model: str = setting(
        "rayleigh",
        "Crest model",
        choices=CREST_MODELS,
        when={"kind": ["crest"]},
        help="Rayleigh is for linear waves, and Forristall's distributions for second-order ones",
    )
    water_depth: float | None = setting(
        None,
        "Water depth",
        unit="m",
        at_least=1,
        at_most=12000,
        blank="deep",
        when={"model": ["forristall_long", "forristall_short"]},
        help="Gives the Ursell number",
    )
    quantity: str = setting(
        "heave",
        "Quantity",
        choices=QUANTITIES,
        when=_IF_LINEAR,
        help="A motion of the origin, or what happens at a deck point. Upwell has the map's asymmetry factors",
    )
    point: int | None = setting(
        None,
        "Deck point",
        blank="choose one",
        when={"quantity": tuple(AT_A_POINT)},
        help="Its number, as the air-gap map shows it",
    )
    derivative: str = setting(
        "displacement",
        "As",
        choices=DERIVATIVES,
        when=_IF_LINEAR,
        help="The quantity itself, or its first or second derivative in time",
    )
    direction: float | None = setting(
        None,
        "Waves from",
        unit="deg",
        at_least=0,
        at_most=360,
        step=15,
        blank="all alike",
        when=_IF_LINEAR,
        help="For the joint model, its contours and a scatter diagram, which have no directions. Left empty, "
        "all directions are equally likely, and a contour takes the worst. A record has its own",
    )
    tz_over_tp: float | None = setting(
        None,
        "Tz / Tp",
        at_least=0.5,
        at_most=1,
        step=0.01,
        blank="from γ",
        advanced=True,
        when={"kind": ["generic", "crest", "table"]},
        help="Gives the number of crests in a sea state, and Tp where the data have only Tz",
    )

    @classmethod
    def from_values(cls, values: Any) -> Self:
        """A study need not name the kind where another key implies it."""
        if isinstance(values, Mapping):
            kinds = [kind for key, kind in _KIND_BY_KEY.items() if key in values]
            values = {"kind": kinds[0], **values} if kinds else values
        return super().from_values(values)
