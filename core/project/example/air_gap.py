"""The example's platform, weather and air-gap analyses."""

from dataclasses import replace

import numpy as np

from core.air_gap.crests.model_tests import ModelTestSettings, Probe, Realisations
from core.air_gap.crests.models import CrestSettings
from core.air_gap.crests.simulation import simulate
from core.air_gap.deck.layout import DeckColumn, DeckSettings
from core.air_gap.design_wave.settings import DesignWaveSettings
from core.air_gap.point import PointSettings
from core.air_gap.settings import AirGapSettings
from core.air_gap.studies import AirGapThresholdSettings, HeadingStudySettings
from core.base.general import Description
from core.base.results import note, warning
from core.hydro.database import DeckPoints, RaoDatabase
from core.hydro.platform import Platform
from core.hydro.preparation import HydroSettings, RaoFile
from core.hydro.seas import WaveSettings
from core.metocean.record.hindcast import HindcastSettings
from core.metocean.record.storms import StormSettings
from core.metocean.record.synthetic import synthetic_hindcast
from core.project.analyses.crests import REALISATIONS
from core.project.analyses.data import RAO_FILE, RECORD
from core.project.project import Project
from core.series.series import Channel, Series
from resources import FOLDER

_NOTES = (
    "A plain twin-pontoon semi-submersible with the published main dimensions of Veslefrikk B. It is a "
    "stand-in, not that platform. The 60 years of North Sea weather are synthetic."
)
_TEST_SEA = CrestSettings(hs=12.0, tp=12.5, heading=45.0, points=(1, 172, 334, 469, 640))


def extend(project: Project) -> Project:
    project = project.with_settings(
        Description(title="Example semi-submersible", notes=_NOTES),
        HindcastSettings(),
        HydroSettings(water_depth=175.0, mirror=True),
        Platform(heading=200.0, still_water_air_gap=17.5),
        WaveSettings(gamma=2.0),
        StormSettings(on="wind_sea", threshold=9.0),  # Below it, the fit lies under the worst storms.
        DeckSettings(columns=tuple(DeckColumn(x, y) for x in (-34, 34) for y in (-33.5, 33.5))),
        AirGapSettings(directions="record"),
        PointSettings(),
        DesignWaveSettings(),
        AirGapThresholdSettings(thresholds=(8.5, 9, 9.5)),
        HeadingStudySettings(step=60),
        _TEST_SEA,
    )
    hull = _example_hull()
    project = project.with_result(RECORD, synthetic_hindcast()).with_result(RAO_FILE, hull)
    return _with_model_tests(project, replace(hull.database, water_depth=175.0))


def _with_model_tests(project: Project, database: RaoDatabase) -> Project:
    """Six realisations of gap probes along the diagonal, as a basin would record them, at full scale."""
    chosen = np.flatnonzero(np.isin(database.points.number, _TEST_SEA.points))
    points, gap = database.points[chosen], project.settings(Platform).still_water_air_gap
    at_probes = replace(database, points=points, elevation=database.elevation[..., chosen])
    time, elevations, motions = simulate(at_probes, project.settings(WaveSettings), _TEST_SEA, 0.4, 6, seed=1)
    probes = tuple(
        Probe(f"Gap {n}", x, y, gap) for n, x, y in zip(points.number, points.x, points.y, strict=True)
    )
    records = []
    for elevation, (heave, roll, pitch) in zip(elevations, motions, strict=True):
        gaps = gap - elevation + heave + np.outer(points.y, np.sin(roll)) - np.outer(points.x, np.sin(pitch))
        channels = [Channel(probe.channel, "m", values) for probe, values in zip(probes, gaps, strict=True)]
        channels += [
            Channel("Heave", "m", heave),
            Channel("Roll", "rad", roll),
            Channel("Pitch", "rad", pitch),
        ]
        records.append(Series(time, tuple(replace(c, values=c.values.astype(np.float32)) for c in channels)))
    caveat = warning("The model tests are synthetic: a second-order simulation (seed 1), not measurements.")
    settings = ModelTestSettings(probes=probes, heave="Heave", roll="Roll", pitch="Pitch")
    return project.with_settings(settings).with_result(
        REALISATIONS, Realisations(tuple(records), True, notices=(caveat,))
    )


def _example_hull() -> RaoFile:
    """Load the example's transfer functions, as packaging/pack_example_hull.py stored them."""
    with np.load(FOLDER / "example_hull.npz") as stored:
        real, imaginary = stored["elevation_steps"].cumsum(axis=-1) * stored["resolution"]
        database = RaoDatabase(
            heading=stored["heading"],
            frequency=stored["frequency"],
            motions=stored["motions"],
            points=DeckPoints(stored["number"], stored["x"], stored["y"]),
            elevation=real + 1j * imaginary,
        )
    return RaoFile(
        database, notices=(note("The example's hull was solved with Capytaine 3.0, on 3152 panels."),)
    )
