"""Limiting sea states beside the storm-based map of 22 real years and 640 points. Needs the reference data."""

from core.hydro.seas import WaveSettings
from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.limits import LIMIT_EXCEEDANCE, LIMITS
from core.project.storage.loading import read_study
from tests.benchmarks.timing import best_time, finish, show
from tests.samples import REFERENCE


def limits_speed():
    project = read_study(REFERENCE / "cases/air_gap_map/storms.toml")
    assert project.run([LIMITS]).result(LIMITS).hs.shape == (30, 24)
    storm_map = best_time(lambda: project.run([AIR_GAP]))
    show("The storm-based map", storm_map, "s")
    two_peaks = project.with_settings(WaveSettings(spectrum="torsethaugen", spreading=4))
    for label, study, step, most in (
        ("Limiting sea states for 24 headings and 30 periods, in maps", project, LIMITS, 1),
        ("  with Torsethaugen's spectrum and spreading", two_peaks, LIMITS, None),
        ("  with the record held against them", project, LIMIT_EXCEEDANCE, None),
    ):
        show(label, best_time(lambda study=study, step=step: study.run([step])) / storm_map, at_most=most)


if __name__ == "__main__":
    limits_speed()
    finish()
