"""The settings of the comparison of long-term methods, and of bootstrap intervals."""

from dataclasses import dataclass
from typing import Any, Protocol

from core.base.results import Notice
from core.base.settings import Settings, setting
from core.base.wording import counted

METHODS = {
    "all_sea_states": "All sea states, joint model",
    "all_peaks": "All single peaks, joint model",
    "scatter": "All sea states, scatter diagram",
    "hindcast": "All sea states, the record",
    "contour": "Contour",
    "storms": "Storms",
}
USUAL_FRACTILES = (0.85, 0.95)

_FEW_RESAMPLES = 100


class Resampling(Protocol):
    """Any settings that ask for a bootstrap."""

    @property
    def resamples(self) -> int: ...

    @property
    def confidence(self) -> float: ...

    @property
    def seed(self) -> int: ...


def resamples_setting(default: int) -> Any:
    text = "For the bootstrap intervals. 0 gives none"
    return setting(default, "Resamples", at_least=0, at_most=20000, step=100, advanced=True, help=text)


def confidence_setting() -> Any:
    return setting(0.9, "Confidence", above=0, below=1, step=0.05, advanced=True, help="Of the intervals")


def seed_setting() -> Any:
    return setting(1, "Seed", at_least=0, advanced=True, help="The same seed gives the same resamples")


def few_resamples(settings: Resampling) -> list[Notice]:
    if not 0 < settings.resamples < _FEW_RESAMPLES:
        return []
    return [Notice(f"The intervals rest on only {counted(settings.resamples, 'resample')}.")]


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
