"""A list of the largest impact in each realisation."""

from dataclasses import dataclass

from core.base.arrays import Floats
from core.base.results import Quantity, Result
from core.base.settings import Settings, setting
from core.slam.campaign.records import LOAD_UNITS


@dataclass(frozen=True)
class MaximaSettings(Settings):
    section = "slam_maxima"
    caption = "Impact maxima"

    file: str = setting(
        "",
        "File",
        is_path=True,
        on_import=True,
        help="A table with a row for each realisation, at full scale. Zero or an empty cell means no impact",
    )
    column: str = setting(
        "",
        "Column",
        on_import=True,
        blank="by its unit",
        help="The name of the column of maxima. If empty, the only one that holds forces or pressures",
    )
    unit: str | None = setting(
        None,
        "Unit",
        choices=LOAD_UNITS,
        on_import=True,
        blank="From the file",
        help="For a column to which the file gives no unit",
    )


@dataclass(frozen=True, eq=False)
class Maxima(Result):
    """As measured, in `unit`, which is kN or kPa. Zero stands for a realisation with no impact."""

    values: Floats
    unit: str

    def summary(self) -> list[Quantity]:
        return [
            Quantity("slam_maxima.count", "Maxima in the list", len(self.values)),
            Quantity("slam_maxima.largest", "Largest as measured", self.values.max(), self.unit),
        ]
