"""What the statistics of impact maxima take and give."""

from dataclasses import dataclass, fields
from typing import Annotated

import numpy as np

from core.base.arrays import Floats, Unit
from core.base.results import Column, Quantity, Result, Table
from core.base.settings import Settings, setting
from core.base.wording import readable_summary
from core.slam.impacts import Kilonewtons
from core.slam.models import MODELS, Distribution
from core.slam.pressure import DesignPressure

RESAMPLINGS = {"observed": "From the observed values", "fitted": "From the fitted model"}
_LABELS = {name: model.label for name, model in MODELS.items()}
_LISTS = {"source": [None, "file", "pasted"]}
_FORCES = ("location", "scale", "median", "lower_median", "upper_median")


@dataclass(frozen=True)
class StatisticsSettings(Settings):
    section = "slam_statistics"
    caption = "Statistics"

    source: str | None = setting(
        None,
        "Maxima",
        choices={"records": "Impact records", "file": "Imported list", "pasted": "Pasted list"},
        blank="Automatic",
        help="Automatic takes the imported list if the project has one, and otherwise the impact records",
    )
    pasted_kn: str = setting(
        "",
        "Maxima, one on each line",
        unit="kN",
        multiline=True,
        when={"source": ["pasted"]},
        help="Paste a column from a spreadsheet. Zero means a realisation with no impact",
    )
    panel: str = setting(
        "",
        "Panel",
        blank="hardest hit",
        when={"source": [None, "records"]},
        help="The panel of the impact records whose maxima are taken",
    )
    sensor_amplification: float = setting(
        1.0,
        "Sensor amplification",
        at_least=0.1,
        at_most=10,
        step=0.01,
        when=_LISTS,
        help="A list's maxima are divided by it. The impact records have their own correction",
    )
    panel_area: float = setting(
        9.0, "Panel area", unit="m²", at_least=1e-6, at_most=1e6, when=_LISTS, help="That of a list's panel"
    )
    model: str = setting(
        "gumbel", "Design model", choices=_LABELS, help="The one that gives the design force"
    )
    fractile: float = setting(
        0.95,
        "Fractile",
        at_least=0.01,
        at_most=0.999999,
        step=0.01,
        help="Of the maximum in one realisation. 0.90 to 0.95 is usual at 10 000 years",
    )
    models: tuple[str, ...] = setting(
        ("gumbel", "frechet"),
        "Models to compare",
        choices=_LABELS,
        help="They are fitted beside the design model",
    )
    gumbel_method: str = setting(
        "moments",
        "Gumbel by",
        choices={"moments": "Moments", "likelihood": "Likelihood"},
        help="Moments give the large impacts more weight",
    )
    gev_method: str = setting(
        "likelihood",
        "GEV by",
        choices={"moments": "L-moments", "likelihood": "Likelihood"},
        advanced=True,
        help="L-moments are steadier in a small sample",
    )
    quiet_realisations: int = setting(
        0,
        "Unlisted, with no impact",
        at_least=0,
        at_most=10000,
        when=_LISTS,
        advanced=True,
        help="The number of realisations that a list leaves out because they had no impact",
    )
    confidence: float = setting(
        0.9,
        "Confidence",
        at_least=0.5,
        at_most=0.999,
        step=0.01,
        advanced=True,
        help="Of intervals and bands",
    )
    resamples: int = setting(
        5000, "Resamples", at_least=100, at_most=1_000_000, step=1000, advanced=True, help="Of each bootstrap"
    )
    seed: int = setting(1, "Seed", at_least=0, advanced=True, help="Of the bootstraps' random draws")

    def method(self, model: str) -> str:
        return {"gumbel": self.gumbel_method, "gev": self.gev_method}.get(model, "likelihood")


@dataclass(frozen=True, eq=False)
class Fit:
    """`distribution` is that of the realisations with an impact, in kN."""

    distribution: Distribution
    force: Annotated[float, Unit("kN")]
    low: Annotated[float, Unit("kN")]
    high: Annotated[float, Unit("kN")]
    p_value: float
    """The share of samples drawn from the model that fit it worse than the observed one."""


@dataclass(frozen=True, eq=False)
class DesignForce(Result):
    """`maxima` ascend, with zero for no impact. Each band is (low, mean and high; rank)."""

    settings: StatisticsSettings
    maxima: Kilonewtons
    area: Annotated[float, Unit("m2")]
    fits: dict[str, Fit]
    bands: dict[str, Kilonewtons]
    panel: str = ""
    """Empty for a list."""
    synthetic: bool = False
    pressure: DesignPressure | None = None

    @property
    def design(self) -> Fit:
        return self.fits[self.settings.model]

    @property
    def pressure_kpa(self) -> float:
        return self.design.force / self.area

    @property
    def share_hit(self) -> float:
        return float(np.mean(self.maxima > 0))

    def exceeded_with(self, model: str, probability: Floats) -> Floats:
        """In any one realisation, for probabilities below `share_hit`."""
        return self.fits[model].distribution.exceeded_with(probability / self.share_hit)

    def headlines(self) -> list[Table]:
        return [readable_summary(self.headline()[:2], "Impact from model tests")]

    def summary(self) -> list[Quantity]:
        quantities = self.headline()
        for name, fit in self.fits.items():
            rows = [
                ("force_kn", "force", fit.force, "kN"),
                ("force_low_kn", "lower limit", fit.low, "kN"),
                ("force_high_kn", "upper limit", fit.high, "kN"),
                ("pressure_kpa", "pressure", fit.force / self.area, "kPa"),
            ]
            for key in (field.name for field in fields(fit.distribution)):
                unit, value = "kN" if key in _FORCES else "", float(getattr(fit.distribution, key))
                rows.append((f"{key}_kn" if unit else key, key.replace("_", " "), value, unit))
            quantities += [
                Quantity(f"slam_statistics.{name}.{key}", f"{_LABELS[name]}: {label}", value, unit)
                for key, label, value, unit in rows
            ]
        return quantities

    def headline(self) -> list[Quantity]:
        basis = f"{_LABELS[self.settings.model]}, fractile {self.settings.fractile:g}"
        quantities = [
            Quantity("slam_statistics.force_kn", f"Design force ({basis})", self.design.force, "kN"),
            Quantity("slam_statistics.pressure_kpa", "Design pressure", self.pressure_kpa, "kPa"),
            Quantity("slam_statistics.realisations", "Realisations", len(self.maxima)),
            Quantity("slam_statistics.quiet_realisations", "With no impact", int((self.maxima == 0).sum())),
        ]
        if self.pressure is not None:
            label = f"Over the breaking-wave pressure at Hs {self.pressure.hs:.1f} m"
            ratio = self.pressure_kpa / self.pressure.range_kpa[1]
            quantities.append(Quantity("slam_statistics.ratio", label, ratio, "", 2))
            quantities += self.pressure.implied("slam_statistics", self.pressure_kpa)
        return quantities

    def tables(self) -> list[Table]:
        force, low, high, p_value = np.array(
            [(f.force, f.low, f.high, f.p_value) for f in self.fits.values()]
        ).T
        percent = f"{100 * self.settings.confidence:g} %"
        fits = [
            Column("model", "Model", list(self.fits)),
            Column("method", "Fitted by", [self.settings.method(name) for name in self.fits]),
            Column("force_kn", "Force", force, "kN"),
            Column("low_kn", f"{percent} from", low, "kN"),
            Column("high_kn", "to", high, "kN"),
            Column("pressure_kpa", "Pressure", force / self.area, "kPa"),
            Column("p_value", "Fit, p-value", p_value, "", 3),
        ]
        size, bands = len(self.maxima), np.hstack(list(self.bands.values()))
        ranks = [
            Column("resampling", "Resampling", np.repeat(list(self.bands), size)),
            Column("rank", "Rank", np.tile(np.arange(1, size + 1), 2)),
            Column("observed_kn", "Observed", np.tile(self.maxima, 2), "kN"),
            Column("low_kn", "Low", bands[0], "kN"),
            Column("high_kn", "High", bands[2], "kN"),
            Column("mean_kn", "Mean", bands[1], "kN"),
        ]
        return [Table("slam_fits", "Models", fits), Table("slam_bands", "Bands", ranks)]
