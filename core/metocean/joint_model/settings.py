"""The settings of the joint model of Hs and period."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

from core.base.settings import Settings, setting
from core.metocean.record.scatter import PERIODS
from core.stats.weibull import WEIBULL_FITS

HS_MODELS = {
    "exponentiated_weibull": "Exponentiated Weibull",
    "weibull3": "Three-parameter Weibull",
    "lonowe": "LoNoWe (lognormal and Weibull)",
}
HS_FITS = {**WEIBULL_FITS, "weighted_least_squares": "Weighted least squares"}
FITTED = ("data", "scatter")
HS_KEYS = {
    "weibull3": "hs_parameters",
    "exponentiated_weibull": "exponentiated_parameters",
    "lonowe": "lonowe_parameters",
}
PERIOD_KEYS = {
    "power": ("period_mean", "period_variance"),
    "power_deviation": ("period_mean", "period_spread"),
    "square_root": ("period_median", "period_deviation"),
    "swell_tail": ("period_median", "period_deviation", "period_tail"),
}
PERIOD_PARAMETERS = {
    "period_mean": "power",
    "period_variance": "power",
    "period_spread": "power_deviation",
    "period_median": "square_root",
    "period_deviation": "square_root",
    "period_tail": "swell_tail",
}
"""Each key of a typed-in period, and the form that it implies in a study. A later one overrules an earlier."""

_IF_FITTED = {"source": FITTED}
_IF_OWN = {"source": (*FITTED, "typed")}


def _typed(label: str, parts: tuple[str, ...], help: str, **when: tuple[str, ...]) -> Any:
    return setting(None, label, parts=parts, help=help, when={"source": ("typed",), **when})


@dataclass(frozen=True)
class MetoceanSettings(Settings):
    section = "metocean"
    caption = "Joint model"

    source: str = setting(
        "data",
        "The model is",
        choices={
            "data": "Fitted to the data",
            "scatter": "Fitted to the scatter diagram",
            "typed": "Typed in",
            "north_atlantic": "Preset: North Atlantic",
            "worldwide": "Preset: Worldwide",
            "yao_north_sea": "Preset: North Sea (Yao 2014)",
        },
        help="The data are the record of sea states or, without one, the scatter diagram. A study that "
        "gives parameters is typed in. North Atlantic and worldwide are the standard climates for units with "
        "no site, with the values commonly given for DNV-RP-C205's appendix C",
    )
    hs_model: str = setting(
        "exponentiated_weibull",
        "Distribution of Hs",
        choices=HS_MODELS,
        when=_IF_OWN,
        help="The long-term distribution of Hs",
    )
    hs_fit: str | None = setting(
        None,
        "Fitted by",
        choices=HS_FITS,
        blank="The usual method (moments)",
        when={**_IF_FITTED, "hs_model": ("weibull3",)},
        help="Least squares is on Weibull paper, and the weights are Hs². Likelihood follows the bulk of "
        "the data and often misses the tail",
    )
    fit_from: float | None = setting(
        None,
        "Fit from Hs",
        unit="m",
        at_least=0,
        step=0.5,
        blank="the least",
        when=_IF_FITTED,
        help="The low end of the range of a least-squares fit. Moments and likelihood use all the data",
    )
    fit_to: float | None = setting(
        None,
        "Fit up to Hs",
        unit="m",
        above=0,
        step=0.5,
        blank="the largest",
        when=_IF_FITTED,
        help="The high end of the range of a least-squares fit",
    )
    shift_point: float | None = setting(
        None,
        "Shift point",
        unit="m",
        above=0,
        at_most=30,
        blank="best fit",
        when={**_IF_FITTED, "hs_model": ("lonowe",)},
        help="The Hs below which the distribution is lognormal",
    )
    hs_parameters: tuple[float, ...] | None = _typed(
        "Parameters of Hs",
        ("Location [m]", "Scale [m]", "Shape"),
        "F = 1 − exp(−((Hs − location)/scale)^shape)",
        hs_model=("weibull3",),
    )
    exponentiated_parameters: tuple[float, ...] | None = _typed(
        "Parameters of Hs",
        ("Scale [m]", "Shape", "Exponent"),
        "F = (1 − exp(−(Hs/scale)^shape))^exponent",
        hs_model=("exponentiated_weibull",),
    )
    lonowe_parameters: tuple[float, ...] | None = _typed(
        "Parameters of Hs",
        ("Mean of ln Hs", "Standard deviation of ln Hs", "Shift point [m]"),
        "The Weibull part follows from continuity at the shift point",
        hs_model=("lonowe",),
    )
    period: str | None = setting(
        None,
        "Period",
        choices=PERIODS,
        blank="Tp, or else Tz",
        when=_IF_OWN,
        help="The period of the model. Left open, it is Tp unless the data have mostly Tz",
    )
    period_model: str = setting(
        "swell_tail",
        "Period given Hs",
        choices={
            "swell_tail": "Square root, with swell tail",
            "square_root": "Square root: c1 + c2√(Hs/g)",
            "power": "Power law: a1 + a2·Hs^a3",
            "power_deviation": "Power law, standard deviation",
        },
        when=_IF_OWN,
        help="The period is lognormal, with a square root for its median (Haselsteiner and others 2020) or, "
        "as in most design bases, a power law for the mean of ln T, with a curve for its variance or its "
        "standard deviation. The swell tail lengthens the periods "
        "above the median where the data have longer ones than the lognormal distribution",
    )
    b1: float | None = setting(
        None,
        "Least variance, b1",
        above=0,
        at_most=1,
        step=0.001,
        blank="fitted",
        when={**_IF_FITTED, "period_model": ("power",)},
        help="The variance of ln T in the highest seas, which sets a contour's width where there are no "
        "data. Yao (2014) studies 0.00073 to 0.005",
    )
    period_mean: tuple[float, ...] | None = _typed(
        "Mean of ln T", ("a1", "a2", "a3"), "a1 + a2·Hs^a3", period_model=("power", "power_deviation")
    )
    period_variance: tuple[float, ...] | None = _typed(
        "Variance of ln T", ("b1", "b2", "b3"), "b1 + b2·exp(−b3·Hs)", period_model=("power",)
    )
    period_spread: tuple[float, ...] | None = _typed(
        "Standard deviation of ln T",
        ("b1", "b2", "b3"),
        "b1 + b2·exp(−b3·Hs)",
        period_model=("power_deviation",),
    )
    period_median: tuple[float, ...] | None = _typed(
        "Median of T", ("c1", "c2"), "c1 + c2√(Hs/g)", period_model=("square_root", "swell_tail")
    )
    period_deviation: tuple[float, ...] | None = _typed(
        "Standard deviation of ln T",
        ("c3", "c4", "c5"),
        "c3 + c4/(1 + c5·Hs)",
        period_model=("square_root", "swell_tail"),
    )
    period_tail: tuple[float, ...] | None = _typed(
        "Swell tail",
        ("d1", "d2 [m]"),
        "At the normal score u > 0, ln T is longer by d1·(Hs/d2)·exp(1 − Hs/d2)·(√(1 + u²) − 1). Left open, "
        "there is no tail",
        period_model=("swell_tail",),
    )
    state_hours: float | None = setting(
        None,
        "Sea-state duration",
        unit="h",
        at_least=0.1,
        at_most=24,
        step=1,
        blank="as the data",
        when=_IF_OWN,
        help="Left open, it is the record's sampling step, or 3 h without a record",
    )
    class_fit: str = setting(
        "moments",
        "Class estimates",
        choices={"moments": "Moments", "paper": "Lognormal paper"},
        when=_IF_FITTED,
        help="How the mean and variance of ln T are found in each class of Hs",
    )
    class_width: float | None = setting(
        None,
        "Class width",
        unit="m",
        at_least=0.05,
        step=0.25,
        blank="automatic",
        advanced=True,
        when=_IF_FITTED,
        help="Left open, it is 0.5 m, or less at a sheltered site",
    )
    least_in_class: int = setting(
        50,
        "Fewest in a class",
        at_least=3,
        advanced=True,
        when=_IF_FITTED,
        help="A class of Hs with fewer sea states is shown, but left out of the period's fit",
    )
    spread_periods: bool = setting(
        False,
        "Spread binned periods",
        advanced=True,
        when={"source": ("data",)},
        help="Spread the periods of a record that has only a few different ones, as NORA10's Tp, at random "
        "over their bins",
    )
    seed: int = setting(
        1, "Seed", at_least=0, advanced=True, when={"spread_periods": (True,)}, help="Of the spreading"
    )

    @classmethod
    def from_values(cls, values: Any) -> Self:
        """A study need not name the source or model where its other keys imply them."""
        if isinstance(values, Mapping):
            implied: dict[str, str] = {}
            for model, key in HS_KEYS.items():
                if key in values:
                    implied |= {"source": "typed", "hs_model": model, "period_model": "power"}
            for key, form in PERIOD_PARAMETERS.items():
                if key in values:
                    implied |= {"source": "typed", "period_model": form}
            if values.get("hs_fit") in tuple(WEIBULL_FITS):
                implied.setdefault("hs_model", "weibull3")
            if "b1" in values:
                implied.setdefault("period_model", "power")
            values = {**implied, **values}
        return super().from_values(values)

    def chosen(self) -> list[str]:
        """To name a model's only method of fitting is to ask for nothing."""
        return [name for name in super().chosen() if name != "hs_fit" or self.hs_fit != self.hs_method]

    @property
    def hs_method(self) -> str:
        """One of `HS_FITS`. Only the three-parameter Weibull distribution has a choice."""
        return (self.hs_fit or "moments") if self.hs_model == "weibull3" else "weighted_least_squares"

    @property
    def has_range(self) -> bool:
        """Whether the fitting range has any effect."""
        fixed = self.hs_model == "lonowe" and self.shift_point is not None
        return self.source in FITTED and self.hs_method.endswith("least_squares") and not fixed
