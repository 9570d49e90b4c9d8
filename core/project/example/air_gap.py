"""The example's platform, weather and air-gap analyses."""

import numpy as np

from core.air_gap.settings import AirGapSettings
from core.base.general import Description
from core.base.results import note
from core.hydro.database import DeckPoints, RaoDatabase
from core.hydro.platform import Platform
from core.hydro.preparation import HydroSettings, RaoFile
from core.hydro.seas import WaveSettings
from core.metocean.hindcast import HindcastSettings
from core.metocean.storms import StormSettings
from core.metocean.synthetic import synthetic_hindcast
from core.project.analyses.data import RAO_FILE, RECORD
from core.project.project import Project
from resources import FOLDER

_NOTES = (
    "A plain twin-pontoon semi-submersible with the published main dimensions of Veslefrikk B. It is a "
    "stand-in, not that platform. The 60 years of North Sea weather are synthetic."
)


def extend(project: Project) -> Project:
    project = project.with_settings(
        Description(title="Example semi-submersible", notes=_NOTES),
        HindcastSettings(),
        HydroSettings(water_depth=175.0, mirror=True),
        Platform(heading=200.0, still_water_air_gap=17.5),
        WaveSettings(gamma=2.0),
        StormSettings(on="wind_sea"),
        AirGapSettings(),
    )
    return project.with_result(RECORD, synthetic_hindcast()).with_result(RAO_FILE, _example_hull())


def _example_hull() -> RaoFile:
    """As packaging/pack_example_hull.py stored it."""
    with np.load(FOLDER / "example_hull.npz") as stored:
        real, imaginary = stored["elevation_steps"].cumsum(axis=-1) * stored["resolution"]
        database = RaoDatabase(
            stored["heading"],
            stored["frequency"],
            stored["motions"],
            DeckPoints(stored["number"], stored["x"], stored["y"]),
            real + 1j * imaginary,
        )
    return RaoFile(
        database, notices=(note("The example's hull was solved with Capytaine 3.0, on 3152 panels."),)
    )
