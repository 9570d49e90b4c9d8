"""The joint model and contours."""

from core.base.general import ReturnPeriods
from core.base.results import Result
from core.metocean.contours import ContourSettings, find_contours
from core.metocean.fitting import joint_model
from core.metocean.model_settings import FITTED, MetoceanSettings
from core.metocean.sample import sea_sample
from core.project.analyses.data import HINDCAST
from core.project.analysis import Analysis, Step, Uses
from core.project.project import Project


def _data(project: Project) -> Step[Result]:
    return HINDCAST


def _model_uses(project: Project) -> Uses:
    uses: Uses = {"settings": MetoceanSettings, "return_periods": ReturnPeriods}
    return {**uses, "sample": SEA_SAMPLE} if project.settings(MetoceanSettings).source in FITTED else uses


SEA_SAMPLE = Analysis(
    "sea_sample",
    "Sea states to fit",
    sea_sample,
    uses=lambda project: {"data": _data(project), "settings": MetoceanSettings},
    stored=False,
)
JOINT_MODEL = Analysis("joint_model", "Joint model", joint_model, uses=_model_uses, section=MetoceanSettings)
CONTOURS = Analysis(
    "contours",
    "Contours",
    find_contours,
    uses={"model": JOINT_MODEL, "settings": ContourSettings},
    section=ContourSettings,
)

SECTIONS = (MetoceanSettings, ContourSettings)
STEPS = (SEA_SAMPLE, JOINT_MODEL, CONTOURS)
