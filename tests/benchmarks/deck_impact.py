"""What the map of impact pressure adds to the air-gap map. Needs the reference data."""

from core import api
from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.loads import DECK_IMPACT
from core.project.storage.loading import read_study
from tests.benchmarks.air_gap_methods import STUDY, timed
from tests.benchmarks.timing import best_time, finish, show


def added(project, gap, repeats=5):
    """Time the pressure and its tables, with the map in hand."""
    mapped = api.configure(project, "platform", still_water_air_gap=gap).run([AIR_GAP])
    wet = (mapped.result(AIR_GAP).air_gap < 0).any(axis=0).sum()
    return wet, best_time(lambda: mapped.run([DECK_IMPACT]).result(DECK_IMPACT).tables(), repeats)


def main():
    project = read_study(STUDY)
    plain = timed(project, AIR_GAP, repeats=7)
    show("The plain storm map", plain, "s")
    for gap in (16.0, 5.0):
        wet, seconds = added(project, gap)
        show(f"  times more for the pressure, with {wet} points hit", seconds / plain, at_most=0.5)
    for method in ("hindcast", "all_sea_states", "contour"):
        other = api.configure(project, "air_gap", method=method)
        wet, seconds = added(other, 12.0, repeats=1)
        show(f"Over its own map: {method}, with {wet} points hit", seconds / timed(other, AIR_GAP, repeats=1))
    finish()


if __name__ == "__main__":
    main()
