"""How the air-gap map is made."""

from dataclasses import dataclass

from core.base.settings import Settings, setting


@dataclass(frozen=True)
class AirGapSettings(Settings):
    section = "air_gap"
    caption = "Air gap"

    method: str = setting("storms", "Method", choices={"storms": "Storms"}, help="The long-term method")
    asymmetry: float = setting(
        1.2,
        "Asymmetry factor",
        above=0,
        at_most=3,
        step=0.05,
        help="Multiplies the elevation of the wind sea or total sea, whose crests are higher than linear",
    )
    swell_asymmetry: float = setting(
        1.0,
        "Swell asymmetry",
        above=0,
        at_most=3,
        step=0.05,
        when={"waves.components": ["wind_sea_and_swell"]},
        help="Multiplies the elevation of the swell",
    )
