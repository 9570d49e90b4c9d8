"""A scatter diagram as an input: how often Hs and period fall in each pair of classes."""

from dataclasses import dataclass

import numpy as np
import scipy

from core.base.arrays import Floats, Metres, Seconds
from core.base.results import Column, Quantity, Result, Table
from core.base.settings import Settings, setting
from core.stats.tally import Tally

PERIODS = {"tp": "Tp", "tz": "Tz"}

_PARTS = 20  # Into which each class of Hs is divided.


@dataclass(frozen=True)
class ScatterSettings(Settings):
    section = "scatter"
    caption = "Scatter diagram"

    file: str = setting(
        "", "File", is_path=True, on_import=True, help="A matrix of counts, with the classes on its edges"
    )
    period: str | None = setting(
        None,
        "Its period is",
        choices={
            "tp": "Peak period, Tp",
            "tz": "Zero-crossing period, Tz",
            "t1": "Mean period, T1 = m0/m1",
            "t0m1": "Energy period, T0m1 = m−1/m0",
        },
        blank="As the file says",
        on_import=True,
        help="Few files say which it is. A mean or energy period is converted to Tp",
    )
    gamma: float = setting(
        1.5,
        "JONSWAP γ",
        at_least=1,
        at_most=7,
        on_import=True,
        when={"period": ("t1", "t0m1")},
        help="Of the spectrum by which the period is converted to Tp",
    )
    labels: str = setting(
        "centres",
        "Classes given by",
        choices={"centres": "Centres", "lower_edges": "Lower edges", "upper_edges": "Upper edges"},
        on_import=True,
        help="What a single number on the diagram's edge is. A class may also be written as 2-3",
    )


@dataclass(frozen=True, eq=False)
class ScatterDiagram(Result):
    """Ascending class centres, and counts or shares as (Hs, period)."""

    hs: Metres
    period: Seconds
    counts: Floats
    period_name: str

    @property
    def occurrences(self) -> Floats:
        """The counts, with shares scaled so that the rarest cell occurs once."""
        return self.counts / min(self.counts[self.counts > 0].min(), 1)

    def hs_tally(self) -> Tally:
        """The classes of Hs divided along a monotone curve through the log survival at their edges.

        Putting a wide class at its centre would raise the tail, where most of it lies near its low edge.
        """
        counts = self.occurrences.sum(axis=1)
        first, last = np.flatnonzero(counts)[[0, -1]]
        edges, counts = class_edges(self.hs)[first : last + 2], counts[first : last + 1]
        above = np.cumsum(counts[::-1])[::-1]
        # The last class falls off as the one before it did, and at least by half.
        beyond = above[-1] * min(above[-1] / above[max(len(above) - 2, 0)], 0.5)
        fine = np.linspace(edges[:-1], edges[1:], _PARTS + 1, axis=1)
        curve = scipy.interpolate.PchipInterpolator(edges, np.log(np.r_[above, beyond]))
        shares = np.maximum(-np.diff(np.exp(curve(fine)), axis=1), 1e-300)
        parts = counts[:, None] * shares / shares.sum(axis=1, keepdims=True)
        return Tally((fine[:, 1:] + fine[:, :-1])[parts > 0] / 2, parts[parts > 0])

    def summary(self) -> list[Quantity]:
        highest = class_edges(self.hs)[np.flatnonzero(self.counts.any(axis=1))[-1] + 1]
        return [
            Quantity("scatter.period", "Period", PERIODS[self.period_name]),
            Quantity("scatter.total", "Sum of the diagram", float(self.counts.sum())),
            Quantity("scatter.largest_hs", "Top of the highest class", float(highest), "m", 2),
        ]

    def input_tables(self) -> list[Table]:
        hs, period = np.meshgrid(self.hs, self.period, indexing="ij")
        columns = [
            Column("hs", "Hs", hs.ravel(), "m"),
            Column("period", PERIODS[self.period_name], period.ravel(), "s"),
            Column("count", "Count", self.counts.ravel()),
        ]
        return [Table("scatter", "Scatter diagram", columns)]


def class_edges(centres: Floats) -> Floats:
    """Midway between ascending centres, and never below zero."""
    middles = (centres[1:] + centres[:-1]) / 2
    return np.r_[max(2 * centres[0] - middles[0], 0), middles, 2 * centres[-1] - middles[-1]]
