"""The air-gap map."""

from dataclasses import dataclass

import numpy as np

from core.base.arrays import Floats, Integers, Metres, Years
from core.base.results import Column, Quantity, Result, Table
from core.base.wording import grouped
from core.hydro.database import DeckPoints
from core.hydro.platform import Platform


@dataclass(frozen=True, eq=False)
class AirGapMap(Result):
    """`upwell` is (return period, point), and NaN at a point whose fit failed."""

    points: DeckPoints
    return_periods: Years
    upwell: Metres
    platform: Platform
    outside_share: float
    """The largest share of wave variance outside the database's periods, in the sea states that matter."""

    @property
    def air_gap(self) -> Floats:
        return self.platform.still_water_air_gap - self.upwell

    @property
    def governing(self) -> Integers:
        """For each return period, the index of the point with the least air gap."""
        return np.nanargmin(self.air_gap, axis=1)

    def summary(self) -> list[Quantity]:
        _, *columns = self.governing_table().columns
        quantities = [
            Quantity(
                f"air_gap.{period:g}.{column.name}",
                f"{grouped(period)}-year governing point: {column.label}",
                column.values[row],
                column.unit,
                column.decimals,
            )
            for row, period in enumerate(self.return_periods)
            for column in columns
        ]
        label = "Wave variance outside the periods"
        return [*quantities, Quantity("air_gap.outside_percent", label, 100 * self.outside_share, "%", 1)]

    def tables(self) -> list[Table]:
        rows = np.indices(self.upwell.shape).reshape(2, -1)
        return [self.governing_table(), Table("air_gap", "Air gap at every point", self._columns(*rows))]

    def governing_table(self) -> Table:
        needed = self.platform.still_water_air_gap - np.nanmin(self.air_gap, axis=1)
        columns = [
            *self._columns(np.arange(len(self.return_periods)), self.governing),
            Column("needed_air_gap", "Needed still-water gap", needed, "m", 2),
        ]
        return Table("air_gap_governing", "Governing points", columns)

    def _columns(self, period: Integers, point: Integers) -> list[Column]:
        return [
            Column("return_period", "Return period", self.return_periods[period], "years"),
            *self.points[point].columns(),
            Column("upwell", "Upwell", self.upwell[period, point], "m", 2),
            Column("air_gap", "Air gap", self.air_gap[period, point], "m", 2),
        ]
