"""Published joint models, each as the settings that would type it in."""

from dataclasses import dataclass

from core.base.results import Notice, note
from core.metocean.joint_model.settings import MetoceanSettings


@dataclass(frozen=True)
class Preset:
    name: str
    settings: MetoceanSettings
    notices: tuple[Notice, ...] = ()


def _standard_climate(
    name: str, hs: tuple[float, ...], mean: tuple[float, ...], spread: tuple[float, ...], misfit_percent: int
) -> Preset:
    settings = MetoceanSettings(
        source="typed",
        hs_model="weibull3",
        hs_parameters=hs,
        period="tz",
        period_model="power_deviation",
        period_mean=mean,
        period_spread=spread,
        state_hours=3,
    )
    origin = note(
        f"The {name} climate has the values commonly given for DNV-RP-C205's appendix C, whose text was not "
        f"at hand. They match the scatter table in Snoopy 2.6 to {misfit_percent} % of the probability. Check "
        "them against your edition; they can be edited under Metocean fit."
    )
    return Preset(name, settings, (origin,))


STANDARD_CLIMATES = {
    "north_atlantic": _standard_climate(
        "North Atlantic", (0.661, 3.041, 1.484), (0.70, 1.27, 0.131), (0.1334, 0.0264, 0.1906), 5
    ),
    "worldwide": _standard_climate(
        "Worldwide", (0.856, 1.798, 1.214), (-1.010, 2.847, 0.075), (0.161, 0.146, 0.683), 4
    ),
}
PRESETS = STANDARD_CLIMATES | {
    # Chapter 3, with the b1 that the results there use.
    "yao_north_sea": Preset(
        "North Sea (Yao 2014)",
        MetoceanSettings(
            source="typed",
            hs_model="weibull3",
            hs_parameters=(0.4, 2.25, 1.29),
            period="tp",
            period_model="power",
            period_mean=(1.09, 1.019, 0.2),
            period_variance=(0.005, 0.1022, 0.36),
            state_hours=3,
        ),
    )
}
"""By the value of `MetoceanSettings.source`."""


def spelt_out(settings: MetoceanSettings) -> MetoceanSettings:
    """Give the settings that type a preset in, or any others as they are."""
    return PRESETS[settings.source].settings if settings.source in PRESETS else settings
