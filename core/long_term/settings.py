"""The settings of the comparison of long-term methods."""

from dataclasses import dataclass

from core.base.settings import Settings, setting
from core.stats.bootstrap import confidence_setting, resamples_setting, seed_setting

METHODS = {
    "all_sea_states": "All sea states, joint model",
    "all_peaks": "All single peaks, joint model",
    "scatter": "All sea states, scatter diagram",
    "hindcast": "All sea states, the record",
    "contour": "Contour",
    "storms": "Storms",
}
USUAL_FRACTILES = (0.85, 0.95)
USUAL_HOURS = 3.0


@dataclass(frozen=True)
class LongTermSettings(Settings):
    section = "long_term"
    caption = "Long-term analysis"

    methods: tuple[str, ...] = setting(
        ("all_sea_states", "hindcast", "contour", "storms"),
        "Methods",
        choices=METHODS,
        help="The methods to set side by side. Of the usual four, those that lack their data are passed over",
    )
    fractile: float = setting(
        0.9,
        "Contour fractile",
        above=0,
        below=1,
        step=0.01,
        when={"methods": ["contour"]},
        help="Of the short-term maximum in the worst sea state on the contour. 0.85 to 0.95 is usual",
    )
    resamples: int = resamples_setting(300)
    confidence: float = confidence_setting()
    seed: int = seed_setting()
