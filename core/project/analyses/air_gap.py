"""The air-gap analyses."""

from core.air_gap.crests.kernels import KernelSettings
from core.air_gap.crests.model_tests import ModelTestSettings, measure, predict_tests
from core.air_gap.crests.models import CrestSettings, crest_models
from core.air_gap.deck import DeckSettings, lay_out_deck
from core.air_gap.maps import air_gap_map
from core.air_gap.methods import Climate
from core.air_gap.point import PointSettings, explain_point
from core.air_gap.runs import ComparisonSettings, KeptRuns, RunFiles
from core.air_gap.settings import AirGapSettings
from core.air_gap.studies import (
    HeadingStudySettings,
    ThresholdStudySettings,
    study_headings,
    study_thresholds,
)
from core.air_gap.upwell import UpwellModel
from core.base.general import ReturnPeriods
from core.hydro.platform import Platform
from core.hydro.seas import WaveSettings
from core.metocean.storms import StormSettings
from core.project.analyses.data import HINDCAST, HYDRO, STORMS
from core.project.analyses.metocean import CONTOURS, JOINT_MODEL
from core.project.analysis import Analysis, Input, Uses
from core.project.kept_runs import compare_kept, present_run, read_runs
from core.project.project import Project
from core.readers.kernels import read_kernels
from core.readers.realisations import read_realisations


def _climate_uses(project: Project) -> Uses:
    settings, left_out = project.settings(AirGapSettings), project.settings(StormSettings).left_out
    by_method: dict[str, Uses] = {
        "storms": {"hindcast": HINDCAST, "storms": STORMS},
        "hindcast": {"hindcast": HINDCAST, **({"storm_settings": StormSettings} if left_out else {})},
        "all_sea_states": {
            "joint_model": JOINT_MODEL,
            **({"hindcast": HINDCAST} if settings.directions == "record" else {}),
        },
        "contour": {"joint_model": JOINT_MODEL, "contours": CONTOURS},
        "sea_state": {},
    }
    return by_method[settings.method]


def _present_run_uses(project: Project) -> Uses:
    inputs = {step.title: step for step in project.lineage([AIR_GAP]) if isinstance(step, Input)}
    return {
        "result": AIR_GAP,
        **inputs,
        **{section.section: section for section in project.rests_on([AIR_GAP])},
    }


def _comparison_uses(project: Project) -> Uses:
    uses: Uses = {"runs": KEPT_RUNS, "settings": ComparisonSettings}
    return uses if project.settings(ComparisonSettings).run else {**uses, "present": PRESENT_RUN}


def _any_kernels(project: Project) -> Uses:
    return {"kernels": KERNELS} if KERNELS in project.held else {}


DECK = Analysis(
    "deck",
    "Deck",
    lay_out_deck,
    uses={"database": HYDRO, "settings": DeckSettings},
    section=DeckSettings,
    stored=False,
)
UPWELL_MODEL = Analysis(
    "upwell_model",
    "The upwell model",
    UpwellModel,
    uses={
        "database": HYDRO,
        "deck": DECK,
        "platform": Platform,
        "waves": WaveSettings,
        "settings": AirGapSettings,
    },
    stored=False,
)
CLIMATE = Analysis("climate", "The map's weather", Climate, uses=_climate_uses, stored=False)
AIR_GAP = Analysis(
    "air_gap",
    "Air-gap map",
    air_gap_map,
    uses={"climate": CLIMATE, "model": UPWELL_MODEL, "return_periods": ReturnPeriods},
    section=AirGapSettings,
    quick=False,
)
POINT = Analysis(
    "air_gap_point",
    "Air gap at one point",
    explain_point,
    uses={"climate": CLIMATE, "model": UPWELL_MODEL, "result": AIR_GAP, "settings": PointSettings},
    section=PointSettings,
)
THRESHOLD_STUDY = Analysis(
    "air_gap_thresholds",
    "Air gap against threshold",
    study_thresholds,
    uses={
        "hindcast": HINDCAST,
        "model": UPWELL_MODEL,
        "storm_settings": StormSettings,
        "settings": ThresholdStudySettings,
        "return_periods": ReturnPeriods,
    },
    section=ThresholdStudySettings,
    quick=False,
)
HEADING_STUDY = Analysis(
    "air_gap_headings",
    "Air gap against heading",
    study_headings,
    uses={
        "climate": CLIMATE,
        "model": UPWELL_MODEL,
        "settings": HeadingStudySettings,
        "return_periods": ReturnPeriods,
    },
    section=HeadingStudySettings,
    quick=False,
)

KEPT_RUNS = Input(
    "air_gap_runs",
    "Runs to compare",
    read_runs,
    section=RunFiles,
    need="a run to compare with: keep the present map under a name, or import that of another project",
    file_filter="Projects and studies (*.upwell *.toml)",
    merge=KeptRuns.joined,
)
PRESENT_RUN = Analysis("present_run", "The present map", present_run, uses=_present_run_uses, stored=False)
COMPARISON = Analysis(
    "air_gap_comparison",
    "Difference in air gap",
    compare_kept,
    uses=_comparison_uses,
    section=ComparisonSettings,
)

KERNELS = Input(
    "kernels",
    "Second-order kernels",
    read_kernels,
    section=KernelSettings,
    need="a table of second-order elevation kernels",
    file_filter="Tables (*.csv *.txt *.xlsx *.gz)",
)
CRESTS = Analysis(
    "crests",
    "Non-linear crests",
    crest_models,
    uses=lambda project: {
        "database": HYDRO,
        "waves": WaveSettings,
        "settings": CrestSettings,
        **_any_kernels(project),
    },
    section=CrestSettings,
)
REALISATIONS = Input(
    "model_test_records",
    "Air-gap model tests",
    read_realisations,
    section=ModelTestSettings,
    need="records of the probes and the platform's motions, a file for each realisation",
    file_filter="Records (*.mat *.dat *.csv *.txt *.xlsx *.gz)",
)
MEASUREMENTS = Analysis(
    "model_tests",
    "Measured elevation",
    measure,
    uses={"realisations": REALISATIONS, "settings": ModelTestSettings, "platform": Platform},
    section=ModelTestSettings,
)
PROBE_PREDICTIONS = Analysis(
    "model_test_predictions",
    "Crest models at the probes",
    predict_tests,
    uses=lambda project: {
        "measured": MEASUREMENTS,
        "database": HYDRO,
        "waves": WaveSettings,
        "sea": CrestSettings,
        **_any_kernels(project),
    },
    section=ModelTestSettings,
    optional=True,
)

SECTIONS = (
    WaveSettings,
    DeckSettings,
    AirGapSettings,
    PointSettings,
    ThresholdStudySettings,
    HeadingStudySettings,
    RunFiles,
    ComparisonSettings,
    CrestSettings,
    KernelSettings,
    ModelTestSettings,
)
STEPS = (
    DECK,
    UPWELL_MODEL,
    CLIMATE,
    AIR_GAP,
    POINT,
    THRESHOLD_STUDY,
    HEADING_STUDY,
    KEPT_RUNS,
    PRESENT_RUN,
    COMPARISON,
    KERNELS,
    CRESTS,
    REALISATIONS,
    MEASUREMENTS,
    PROBE_PREDICTIONS,
)
