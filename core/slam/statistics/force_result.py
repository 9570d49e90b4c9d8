"""The design force as a result: the fits behind it, its bands and its tables."""

from dataclasses import dataclass, fields
from typing import Annotated

import numpy as np

from core.base.arrays import Floats, Unit
from core.base.findings import amount, interval_words
from core.base.results import Column, Finding, Quantity, Result, Table
from core.base.wording import counted
from core.slam.impacts import Kilonewtons
from core.slam.pressure import DesignPressure
from core.slam.statistics.models import Distribution
from core.slam.statistics.settings import MODEL_LABELS, StatisticsSettings

_FORCES = ("location", "scale", "median", "lower_median", "upper_median")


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
    realisation_hours: Annotated[float | None, Unit("h")] = None
    """None where a realisation is taken to last as long as the sea state."""

    @property
    def length_ratio(self) -> float:
        """A realisation's length over the sea state's."""
        return (self.realisation_hours or self.settings.state_hours) / self.settings.state_hours

    @property
    def realisation_fractile(self) -> float:
        """The fractile of one realisation's maximum that is the design fractile of the sea state's.

        The sea state's distribution is a realisation's to the power of their ratio in length.
        """
        return float(self.settings.fractile**self.length_ratio)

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
        """Give the force that any one realisation exceeds with a probability, which must be below `share_hit`."""
        return self.fits[model].distribution.exceeded_with(probability / self.share_hit)

    def answer(self) -> list[Finding]:
        settings, design, mark = self.settings, self.design, ", synthetic" * self.synthetic
        basis = f"{MODEL_LABELS[settings.model]}, fractile {settings.fractile:g}{mark}"
        limits = interval_words(design.low, design.high, "kN", settings.confidence)
        area = f"on {self.area:g} m², from {counted(len(self.maxima), 'realisation')}"
        return [
            Finding(f"Design force ({basis})", amount(design.force, "kN"), limits),
            Finding("Design pressure", amount(self.pressure_kpa, "kPa"), area),
        ]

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
                Quantity(f"slam_statistics.{name}.{key}", f"{MODEL_LABELS[name]}: {label}", value, unit)
                for key, label, value, unit in rows
            ]
        return quantities

    def headline(self) -> list[Quantity]:
        basis = f"{MODEL_LABELS[self.settings.model]}, fractile {self.settings.fractile:g}"
        quantities = [
            Quantity("slam_statistics.force_kn", f"Design force ({basis})", self.design.force, "kN"),
            Quantity("slam_statistics.pressure_kpa", "Design pressure", self.pressure_kpa, "kPa"),
            Quantity("slam_statistics.state_hours", "Sea-state duration", self.settings.state_hours, "h"),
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
