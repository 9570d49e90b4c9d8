"""The other air-gap methods, and how they scale. Needs the reference data, and snoopy-bv."""

from dataclasses import replace

import numpy as np

from core.air_gap.crests.models import CrestSettings
from core.air_gap.settings import AirGapSettings
from core.air_gap.studies import AirGapThresholdSettings
from core.base.general import ReturnPeriods
from core.hydro.database import DeckPoints
from core.hydro.preparation import HydroSettings
from core.hydro.seas import WaveSettings
from core.metocean.record.cleaning import clean_record
from core.metocean.record.synthetic import synthetic_hindcast
from core.project.analyses.air_gap import AIR_GAP, THRESHOLD_STUDY
from core.project.analyses.by_method import AIR_GAP_METHODS
from core.project.analyses.crests import CRESTS
from core.project.analyses.data import HYDRO, RAO_FILE, RECORD, STORMS
from core.project.storage.loading import read_study
from tests.benchmarks.timing import best_time, finish, peak_megabytes, show
from tests.samples import REFERENCE

STUDY = REFERENCE / "cases/air_gap_map/storms.toml"
ALL_STATES = AirGapSettings("hindcast")


def timed(project, analysis, *settings, repeats=3):
    """With the inputs loaded and prepared."""
    project = project.with_settings(*settings).run([HYDRO, STORMS])
    return best_time(lambda: project.run([analysis]), repeats)


def with_hourly_years(project, years):
    """Synthetic weather in which no two sea states share a period and a direction."""
    coarse = synthetic_hindcast(years)
    place = np.arange(3 * len(coarse.time) - 2) / 3
    (table,) = coarse.input_tables()
    columns = {c.name: np.interp(place, np.arange(len(table)), c.values) for c in table.columns[1:]}
    return project.with_result(
        RECORD, clean_record(coarse.time[0] + np.arange(len(place)).astype("timedelta64[h]"), columns)
    )


def with_ten_times_the_points(project):
    database = project.run([HYDRO]).result(HYDRO)
    x, y = np.tile(database.points.x, 10), np.tile(database.points.y, 10)
    many = replace(
        database, points=DeckPoints(np.arange(len(x)), x, y), elevation=np.tile(database.elevation, 10)
    )
    file = replace(project.result(RAO_FILE), database=many, scaled=False)
    return project.with_settings(HydroSettings()).with_result(RAO_FILE, file)


def main():
    from tests.benchmarks.snoopy_moments import snoopy_moments

    project = read_study(STUDY)
    plain = timed(project, AIR_GAP, repeats=7)
    show("The plain storm map", plain, "s")
    for label, analysis, settings, limit in (
        ("five thresholds, 6 to 10 m", THRESHOLD_STUDY, AirGapThresholdSettings((6, 7, 8, 9, 10)), 2),
        ("five thresholds, 6 to 8 m", THRESHOLD_STUDY, AirGapThresholdSettings((6, 6.5, 7, 7.5, 8)), None),
        ("the map of all the record's sea states", AIR_GAP, ALL_STATES, 10),
        ("the storm map with Stokes-Hermite crests", AIR_GAP, AirGapSettings(crest_model="hermite"), 10),
        ("the three crest models", CRESTS, CrestSettings(), 2),
    ):
        show(
            f"  times as long: {label}", timed(project, analysis, settings, repeats=5) / plain, at_most=limit
        )

    for name, settings in (("storms", AirGapSettings()), ("all sea states", ALL_STATES)):
        more_points = timed(with_ten_times_the_points(project), AIR_GAP, settings, repeats=2)
        show(
            f"Ten times the points, {name}: times as long",
            more_points / timed(project, AIR_GAP, settings),
            at_most=12,
        )
        few, many = (
            timed(with_hourly_years(project, years), AIR_GAP, settings, repeats=2) for years in (6, 60)
        )
        show(f"60 hourly years, {name}", many, "s")
        show("  times as long as 6 years", many / few, at_most=12)
        code = (
            "from tests.benchmarks.air_gap_methods import *\n"
            f"with_hourly_years(read_study(STUDY), 60).with_settings({settings!r}).run([AIR_GAP])"
        )
        show("  peak memory", peak_megabytes(code), "MB", at_most=1000)

    for method in ("storms", "hindcast", "all_sea_states", "contour"):
        few, many = (
            timed(
                project,
                AIR_GAP,
                AirGapSettings(method),
                ReturnPeriods(tuple(np.geomspace(10, 1e4, n))),
                repeats=1,
            )
            for n in (10, 100)
        )
        show(f"100 return periods, {method}", many, "s")
        show("  times as long as 10", many / few, at_most=12)
    show(
        "The other methods beside the map, with intervals",
        timed(project.run([AIR_GAP]), AIR_GAP_METHODS),
        "s",
    )

    spread = replace(project.settings(WaveSettings), spreading=4, swell_spreading=10)
    ours = timed(project, AIR_GAP, spread, repeats=5)
    peer = best_time(snoopy_moments(project.run([HYDRO, STORMS]), (4, 10)), 1)
    show("The short-crested storm map", ours, "s")
    show("Snoopy, spectral moments of both systems", peer, "s")
    show("  times slower", peer / ours, at_least=200)
    finish()


if __name__ == "__main__":
    main()
