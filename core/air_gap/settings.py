"""How the air-gap map is made."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from core.base.settings import Settings, setting
from core.stats.bootstrap import confidence_setting, resamples_setting, seed_setting

METHODS = {
    "storms": "Storms",
    "hindcast": "All sea states of the record",
    "all_sea_states": "All sea states of the joint model",
    "contour": "Contour method",
    "sea_state": "One sea state",
}
CREST_MODELS = {"asymmetry": "Linear, times a factor", "hermite": "Stokes-Hermite"}
_ONE_STATE = {"method": ["sea_state"]}
_OF_THE_METHOD = (
    *("method", "hs", "tp", "direction", "state_hours", "fractile", "directions", "direction_weights"),
    *("resamples", "confidence", "seed"),
)


def hs_setting(when: Mapping[str, list[str]]) -> Any:
    """Declare the Hs of a typed sea state. The two below declare its period and direction."""
    return setting(12.0, "Hs", unit="m", above=0, at_most=30, step=0.5, when=when, help="Of the sea state")


def tp_setting(when: Mapping[str, list[str]]) -> Any:
    return setting(14.0, "Tp", unit="s", at_least=1, at_most=40, step=0.5, when=when, help="Of the sea state")


def direction_setting(when: Mapping[str, list[str]]) -> Any:
    text = "The compass direction that the sea state's waves come from"
    return setting(270.0, "Coming from", unit="deg", at_least=0, at_most=360, step=15, when=when, help=text)


@dataclass(frozen=True)
class AirGapSettings(Settings):
    section = "air_gap"
    caption = "Air gap"

    method: str = setting("storms", "Method", choices=METHODS, help="How sea states become return values")
    hs: float = hs_setting(_ONE_STATE)
    tp: float = tp_setting(_ONE_STATE)
    direction: float = direction_setting(_ONE_STATE)
    state_hours: float = setting(
        3.0, "Duration", unit="h", at_least=0.1, step=1, when=_ONE_STATE, help="How long the sea state lasts"
    )
    fractile: float = setting(
        0.9,
        "Fractile",
        above=0,
        below=1,
        step=0.01,
        when={"method": ["contour", "sea_state"]},
        help="Of the distribution of the sea state's maximum. 0.37 gives the most probable maximum",
    )
    directions: str = setting(
        "equal",
        "Directions",
        choices={
            "equal": "All equally likely",
            "record": "As in the record's highest 5 %",
            "typed": "Typed in",
        },
        when={"method": ["all_sea_states"]},
        help="The probability of each direction, taken to be the same for all Hs and periods",
    )
    direction_weights: tuple[float, ...] = setting(
        (1.0,) * 12,
        "Weights",
        at_least=0,
        when={"directions": ["typed"]},
        most=360,
        help="One for each equal sector, clockwise from the one centred on north. They are scaled to sum to 1",
    )
    crest_model: str = setting(
        "asymmetry",
        "Crests",
        choices=CREST_MODELS,
        help="How crests come to be higher than linear. Stokes-Hermite adds each sea state's own second order. It "
        "has no second-order diffraction, and usually gives less than an asymmetry factor of 1.2",
    )
    asymmetry: float = setting(
        1.2,
        "Asymmetry factor",
        above=0,
        at_most=3,
        step=0.05,
        when={"crest_model": ["asymmetry"]},
        help="Multiplies the elevation of the wind sea or total sea, whose crests are higher than linear",
    )
    swell_asymmetry: float = setting(
        1.0,
        "Swell asymmetry",
        above=0,
        at_most=3,
        step=0.05,
        when={
            "waves.components": ["wind_sea_and_swell"],
            "method": ["storms", "hindcast"],
            "crest_model": ["asymmetry"],
        },
        help="Multiplies the elevation of the swell",
    )
    mean_angle: float = setting(
        0.0,
        "Mean inclination",
        unit="deg",
        at_least=0,
        at_most=30,
        step=0.5,
        advanced=True,
        help="Adds r·sin(angle) to the upwell at a distance r from the origin",
    )
    low_frequency_angle: float = setting(
        0.0,
        "Slow inclination",
        unit="deg",
        at_least=0,
        at_most=30,
        step=0.5,
        advanced=True,
        help="Low-frequency roll and pitch. r·sin(angle) joins the upwell as the root of a sum of squares",
    )
    wind_heel: float = setting(
        0.0,
        "Wind heel",
        unit="deg/(m/s)²",
        at_least=0,
        at_most=0.03,
        step=0.001,
        advanced=True,
        help="The platform heels, lee side down, by this times the square of the record's wind speed. Only the "
        "storms and the record's sea states have a wind",
    )
    resamples: int = resamples_setting(
        0,
        when={"method": ["storms"]},
        help="For a bootstrap interval. 0 gives none; 200 is enough, and takes some seconds",
    )
    confidence: float = confidence_setting(when={"method": ["storms"]})
    seed: int = seed_setting(when={"method": ["storms"]})

    def without_method(self) -> "AirGapSettings":
        """Keep how waves and wind act on the platform, and put how sea states become a map back to its defaults."""
        return replace(self, **{name: self.specs()[name].default for name in _OF_THE_METHOD})
