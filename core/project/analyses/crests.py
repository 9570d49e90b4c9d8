"""Non-linear crests in one sea state, and the model tests that they are held against."""

from core.air_gap.crests.kernels import KernelSettings
from core.air_gap.crests.model_tests import ModelTestSettings, measure, predict_tests
from core.air_gap.crests.models import CrestSettings, crest_models
from core.hydro.seas import WaveSettings
from core.project.analyses.data import DECK_LEVEL, HYDRO
from core.project.analysis import Analysis, Input, Uses
from core.project.project import Project
from core.readers.measurements.realisations import read_realisations
from core.readers.transfer_functions.kernels import read_kernels


def _any_kernels(project: Project) -> Uses:
    return {"kernels": KERNELS} if KERNELS in project.held else {}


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
    uses={"realisations": REALISATIONS, "settings": ModelTestSettings, "level": DECK_LEVEL},
    section=ModelTestSettings,
    revision=2,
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

SECTIONS = (CrestSettings, KernelSettings, ModelTestSettings)
STEPS = (KERNELS, CRESTS, REALISATIONS, MEASUREMENTS, PROBE_PREDICTIONS)
