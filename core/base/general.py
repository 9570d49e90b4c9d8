"""Settings that belong to the whole project."""

from dataclasses import dataclass

import numpy as np

from core.base.arrays import Floats
from core.base.settings import Settings, setting


@dataclass(frozen=True)
class ReturnPeriods(Settings):
    """The return periods of every analysis. Their key stands at the top of a study file, before any section."""

    section = "general"
    caption = "Return periods"

    return_periods: tuple[float, ...] = setting(
        (100.0, 10000.0),
        "Return periods",
        unit="years",
        above=0,
        at_most=1e8,
        help="A return period T means 1/T exceedances a year: 100 for ULS, 10000 for ALS",
    )

    @classmethod
    def key(cls, name: str) -> str:
        return name

    @property
    def years(self) -> Floats:
        """The return periods in ascending order, each once."""
        return np.unique(self.return_periods)


@dataclass(frozen=True)
class Description(Settings):
    section = "project"
    caption = "Project"
    project_wide = True

    title: str = setting("", "Title", help="The name of the project")
    author: str = setting("", "Author", help="Who made the analysis")
    notes: str = setting("", "Notes", multiline=True, help="Anything that a colleague should know")
