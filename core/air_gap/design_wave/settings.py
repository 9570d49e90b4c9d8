"""Which wave to make, and where."""

from dataclasses import dataclass

from core.air_gap.settings import direction_setting, hs_setting, tp_setting
from core.base.settings import Settings, setting

WAVES = {
    "governing": "Most likely, in the sea that governs",
    "typed": "Most likely, in a typed sea state",
    "regular": "Regular",
}
_MOST_LIKELY = {"wave": ["governing", "typed"]}
_TYPED = {"wave": ["typed"]}
_REGULAR = {"wave": ["regular"]}


@dataclass(frozen=True)
class DesignWaveSettings(Settings):
    section = "design_wave"
    caption = "Design wave"

    wave: str = setting(
        "governing",
        "Wave",
        choices=WAVES,
        help="The most likely wave is the mean of all that reach the design upwell at the point",
    )
    point: int | None = setting(
        None,
        "Point",
        blank="the governing one",
        help="The number of the point. For a regular wave, the one with the least air gap in that wave governs",
    )
    return_period: float | None = setting(
        None,
        "Return period",
        unit="years",
        above=0,
        blank="the longest",
        when=_MOST_LIKELY,
        help="One of the map's return periods",
    )
    upwell: float | None = setting(
        None,
        "Upwell",
        unit="m",
        above=0,
        at_most=100,
        step=0.5,
        blank="the map's",
        when=_MOST_LIKELY,
        help="What the wave must give at the point, with inclination and heel included as in the map",
    )
    hs: float = hs_setting(_TYPED)
    tp: float = tp_setting(_TYPED)
    direction: float = direction_setting(_TYPED)
    height: float = setting(
        20.0, "Height", unit="m", above=0, at_most=60, step=1, when=_REGULAR, help="From trough to crest"
    )
    period: float = setting(
        12.0,
        "Period",
        unit="s",
        above=0,
        step=0.5,
        when=_REGULAR,
        help="Within the transfer functions' periods",
    )
    heading: float = setting(
        45.0,
        "Wave heading",
        unit="deg",
        at_least=-360,
        at_most=360,
        step=15,
        when=_REGULAR,
        help="The direction in which the wave travels, anticlockwise from the platform's +x",
    )
    time_step: float = setting(
        0.2, "Time step", unit="s", at_least=0.01, at_most=5, step=0.1, advanced=True, help="Of the histories"
    )
    peak_periods: float = setting(
        3.0,
        "Periods on each side",
        at_least=3,
        at_most=20,
        step=1,
        advanced=True,
        help="How far the histories reach before and after the peak, in the longest peak period of the sea",
    )
