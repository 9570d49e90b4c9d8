"""How often the maps' own checks warn on sound synthetic weather, from 100 seeds. Needs the reference data.

python -m tests.benchmarks.false_alarms_of_maps [storms] [others]
"""

import sys
from dataclasses import replace

import numpy as np

from core.air_gap.settings import AirGapSettings
from core.hydro.preparation import HydroSettings
from core.metocean.record.synthetic import synthetic_hindcast
from core.project.analyses.air_gap import UPWELL
from core.project.analyses.data import HYDRO, RAO_FILE, RECORD
from core.project.storage.loading import read_study
from tests.benchmarks.false_alarms import SEEDS, count
from tests.benchmarks.timing import finish, show
from tests.samples import REFERENCE
from tests.sea_models import drawn_record

STUDY = REFERENCE / "cases/trust/storms_below_record.toml"


def notices_of(project, records, method):
    """A refusal would end the run, so each record counts as no false refusal too."""
    project = project.with_settings(AirGapSettings(method)).run([HYDRO])
    return [project.with_result(RECORD, record).run([UPWELL]).result(UPWELL).notices for record in records]


def storms(project):
    found = notices_of(project, (synthetic_hindcast(22, seed) for seed in SEEDS), "storms")
    show("Storm fit below the own storms, at any of 640 points", count("own storms", found), at_most=10)
    show("Storm fit above the worst storm", count("may be too high", found), at_most=10)


def from_all_directions(seed):
    return drawn_record(seed=seed, direction=np.random.default_rng([seed, 1]).uniform(0, 360, 30_000))


def others(project):
    """At every 40th point, in sea states that are drawn from a joint model."""
    whole = project.run([HYDRO]).result(HYDRO)
    some = replace(whole, points=whole.points[::40], elevation=whole.elevation[..., ::40])
    file = replace(project.result(RAO_FILE), database=some, scaled=False)
    project = project.with_settings(HydroSettings()).with_result(RAO_FILE, file)
    for method, checks in (
        ("all_sea_states", ["equally likely"]),
        ("contour", ["no sea has", "-hour maximum"]),
    ):
        found = notices_of(project, map(from_all_directions, SEEDS), method)
        for words in checks:
            show(f"'{words}': false alarms", count(words, found), at_most=10)


if __name__ == "__main__":
    for part in sys.argv[1:] or ["storms", "others"]:
        {"storms": storms, "others": others}[part](read_study(STUDY))
    finish()
