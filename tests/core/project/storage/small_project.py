"""A project with every kind of content, from small synthetic inputs.

format_1.upwell is this project as the first release saved it, and format_1.json has its values.
"""

import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np

from core.air_gap.crests.kernels import Kernels
from core.air_gap.crests.model_tests import ModelTestSettings, Probe, Realisations
from core.air_gap.crests.models import CrestSettings
from core.air_gap.deck.layout import DeckColumn, DeckSettings, Zone
from core.air_gap.runs import KeptRuns
from core.air_gap.studies import AirGapThresholdSettings, HeadingStudySettings
from core.base.errors import InputError
from core.base.general import Description
from core.hydro.hull.imported import PanelMesh
from core.hydro.hull.settings import HullSettings
from core.hydro.platform import Platform
from core.hydro.preparation import HydroSettings
from core.long_term.responses.tabulated import ResponseTable
from core.metocean.record.scatter import ScatterDiagram
from core.metocean.record.storms import StormSettings
from core.metocean.record.synthetic import synthetic_hindcast
from core.project.analyses import ANALYSES, STEPS
from core.project.analyses.crests import KERNELS, REALISATIONS
from core.project.analyses.data import HULL_SOLUTION, PANEL_MESH, RAO_FILE, RECORD
from core.project.analyses.kept_runs import KEPT_RUNS, PRESENT_RUN
from core.project.analyses.long_term import ANNUAL_MAXIMA, RESPONSE_TABLE
from core.project.analyses.slam import IMPACT_RECORDS
from core.project.example import long_term, metocean, slam
from core.project.project import Project
from core.series.series import Channel, Series
from core.slam.statistics.settings import StatisticsSettings
from tests import hulls, samples


def with_inputs():
    """The settings of the example where they serve, and nothing run."""
    project = Project()
    for area in (metocean, long_term, slam):
        project = area.extend(project)
    for settings in project.sections.values():
        if "resamples" in settings.specs():
            project = project.with_settings(replace(settings, resamples=min(settings.resamples, 100)))
    impacts = project.result(IMPACT_RECORDS)
    project = project.with_settings(
        Description("Synthetic <rig> på Møre", "=author", "Every kind of content.\nγ = 2"),
        Platform(heading=200.0),
        StormSettings(threshold=4.0),
        DeckSettings(columns=(DeckColumn(40, 30),), zones=(Zone("Bow", asymmetry=1.3),)),
        AirGapThresholdSettings(thresholds=(4.0, 4.5)),
        HeadingStudySettings(step=90),
        CrestSettings(points=(1,), heading=0),
        ModelTestSettings(probes=(Probe("Gap", *samples.POINTS[0]),), reading="elevation"),
        replace(project.settings(StatisticsSettings), pasted_kn="1200\n3400\n2100\n1800\n5200"),
    )
    with tempfile.TemporaryDirectory() as folder:
        samples.write_wamit(Path(folder, "rig"))
        hydro = HydroSettings(file=Path(folder, "rig.4"), length_scale=10, mirror=True)
        project = project.with_settings(hydro).read(RAO_FILE).with_settings(replace(hydro, file="rig.4"))
        maxima = Path(folder, "maxima.csv")
        maxima.write_text("Hs [m]\n" + "".join(f"{8 - np.log(rank):.2f}\n" for rank in range(1, 21)))
        section = ANNUAL_MAXIMA.section
        project = project.with_settings(section(file=maxima)).read(ANNUAL_MAXIMA).without(section)

    time, frequency = np.arange(0, 600, 1.0), np.array([0.1, 1.0, 3.2])
    probe = Channel("Gap", "m", (2 * np.sin(time / 2) + np.sin(time / 1.3)).astype(np.float32))
    kernel = np.full((1, 1, 3, 3), 0.01 + 0j)
    hs, tp = np.array([[2.0, 2, 12, 12], [6, 18, 6, 18]])
    counts = np.array([[50.0, 20], [10, 30]])
    for source, data in {
        RECORD: synthetic_hindcast(years=3, seed=4),
        IMPACT_RECORDS: replace(impacts, events=impacts.events[:4]),
        REALISATIONS: Realisations((Series(time, (probe,)),) * 2, True),
        KERNELS: Kernels(np.zeros(1), np.array([1]), frequency, kernel, 0 * kernel, True),
        PANEL_MESH: PanelMesh(hulls.barge(size=10)),
        RESPONSE_TABLE: ResponseTable(hs, tp, 2 * hs, hs / 5, "m"),
        STEPS["scatter"]: ScatterDiagram(np.array([1.0, 3]), np.array([6.0, 9]), counts, "tp"),
    }.items():
        project = project.with_result(source, data)
    return project


def everything():
    """With every analysis run that can be, and the reasons why the others could not."""
    project, reasons = with_inputs(), {}
    kept = replace(project.run([PRESENT_RUN]).result(PRESENT_RUN), name="First")
    project = project.with_result(KEPT_RUNS, KeptRuns((kept,)))
    project = project.with_settings(HullSettings(**hulls.BARGE, periods=(8, 12, 20))).run([HULL_SOLUTION])
    for analysis in ANALYSES:
        try:
            project = project.run([analysis])
        except InputError as error:
            reasons[analysis.name] = str(error)
    return project, {name: reasons.get(name, "") for name, step in STEPS.items() if step not in project.held}
