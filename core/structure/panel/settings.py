"""The stiffened panel's steel, its scantlings and its load."""

from dataclasses import dataclass, replace
from typing import Any

from core.base.settings import GIVEN, Settings, setting
from core.slam.pulses import SHAPES

SOURCES = {
    "typed": "Typed in",
    "deck_impact": "Impact under the deck",
    "deck_sides": "Sides of the deck box",
    "breaking_wave": "Breaking wave",
    "impact_statistics": "Impact statistics",
}
_PULSE = {"pulse_ms": GIVEN}


def _size(default: float, label: str, step: float, help: str, least: float = 1.0) -> Any:
    return setting(default, label, unit="mm", at_least=least, at_most=50_000, step=step, help=help)


@dataclass(frozen=True)
class PanelSettings(Settings):
    section = "stiffened_panel"
    caption = "Stiffened panel"

    pressure_from: str = setting(
        "typed",
        "Pressure from",
        choices=SOURCES,
        help="A map gives its highest pressure at each return period",
    )
    pressure_kpa: float = setting(
        300.0,
        "Pressure",
        unit="kPa",
        at_least=0,
        at_most=1e7,
        step=50,
        when={"pressure_from": ["typed"]},
        help="Uniform over the panel",
    )
    yield_stress_mpa: float = setting(
        355.0, "Yield stress", unit="MPa", at_least=1, at_most=5000, step=5, help="Of plate and stiffener"
    )
    thickness_mm: float = _size(12.0, "Plate thickness", 1, "Less any allowance for corrosion")
    spacing_mm: float = _size(600.0, "Stiffener spacing", 25, "Between the stiffeners' webs", least=50)
    span_mm: float = _size(3000.0, "Stiffener span", 100, "Between the frames that clamp it", least=50)
    web_height_mm: float = _size(200.0, "Web height", 10, "Between the plate and the flange")
    web_thickness_mm: float = _size(10.0, "Web thickness", 1, "Of the stiffener")
    flange_width_mm: float = _size(90.0, "Flange width", 10, "0 for a flat bar", least=0)
    flange_thickness_mm: float = _size(12.0, "Flange thickness", 1, "0 for a flat bar", least=0)
    load_factor: float = setting(
        1.0,
        "Load factor",
        at_least=0.1,
        at_most=10,
        step=0.05,
        help="Multiplies the pressure, at every return period. Include any material factor in it",
    )
    pulse_ms: float | None = setting(
        None,
        "Pulse duration",
        unit="ms",
        at_least=0.01,
        at_most=10_000,
        step=5,
        blank="static only",
        help="The pressure is then also taken as the peak of a pulse, which gives the permanent deflection",
    )
    pulse_shape: str = setting(
        "triangle", "Pulse shape", choices=SHAPES, when=_PULSE, help="A triangle peaks at half its duration"
    )
    added_mass: float = setting(
        0.0,
        "Added mass",
        unit="kg/m²",
        at_least=0,
        at_most=1e5,
        step=100,
        when=_PULSE,
        help="Of the water that moves with the panel. It lengthens the natural periods",
    )

    def without_load(self) -> "PanelSettings":
        """Put the typed pressure and the pulse, which do not bear on the capacity, back to their defaults."""
        load = ("pressure_kpa", "pulse_ms", "pulse_shape", "added_mass")
        return replace(self, **{name: self.specs()[name].default for name in load})
