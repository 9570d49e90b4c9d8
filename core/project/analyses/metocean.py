"""The joint model and contours."""

from typing import Any

from core.base.general import ReturnPeriods
from core.base.progress import SILENT, Progress
from core.base.results import Result
from core.metocean.contours.contours import Contours, ContourSettings, find_contours
from core.metocean.contours.direct_iform import direct_iform_contours
from core.metocean.contours.evidence import BandSettings, contour_evidence
from core.metocean.contours.kept import KeptContours
from core.metocean.joint_model.comparison import FitComparisonSettings, compare_fits
from core.metocean.joint_model.fit_data import sea_sample
from core.metocean.joint_model.fitting import joint_model
from core.metocean.joint_model.model import JointModel
from core.metocean.joint_model.occurrence import OccurrenceSettings, occurrence
from core.metocean.joint_model.return_values import ReturnValueSettings, return_values
from core.metocean.joint_model.settings import FITTED, MetoceanSettings
from core.metocean.record.scatter import ScatterSettings
from core.project.analyses.record import HINDCAST, RECORD
from core.project.analysis import Analysis, Input, Step, Uses
from core.project.project import Project
from core.readers.sea_states import scatter

SCATTER = Input(
    "scatter",
    "Scatter data",
    scatter.read_scatter,
    section=ScatterSettings,
    need="a scatter diagram of Hs and period",
    file_filter=scatter.FILE_FILTER,
    recognises=scatter.holds_scatter,
)


def has_sea_data(project: Project) -> bool:
    """Whether there are data to set beside the model, also if it is typed in."""
    return not project.missing([SEA_SAMPLE])


def contours_need_model(project: Project) -> bool:
    """Whether the contours rest on the joint model, as all do but those of direct IFORM."""
    return project.settings(ContourSettings).needs_model


def _contour_uses(project: Project) -> Uses:
    if contours_need_model(project):
        return {"model": JOINT_MODEL, "settings": ContourSettings}
    return {
        "sample": SEA_SAMPLE,
        "metocean": MetoceanSettings,
        "return_periods": ReturnPeriods,
        "settings": ContourSettings,
    }


def _contours(
    settings: ContourSettings, model: JointModel | None = None, progress: Progress = SILENT, **record: Any
) -> Contours:
    if model is None:
        return direct_iform_contours(settings=settings, progress=progress, **record)
    return find_contours(model, settings, progress)


def _data(project: Project) -> Step[Result]:
    chosen = project.settings(MetoceanSettings).source == "scatter"
    return SCATTER if chosen or (SCATTER in project.held and RECORD not in project.held) else HINDCAST


def _with_sample(uses: Uses, wanted: bool) -> Uses:
    return {**uses, "sample": SEA_SAMPLE} if wanted else uses


SEA_SAMPLE = Analysis(
    "sea_sample",
    "Sea states to fit",
    sea_sample,
    uses=lambda project: {"data": _data(project), "settings": MetoceanSettings},
    stored=False,
)
JOINT_MODEL = Analysis(
    "joint_model",
    "Joint model",
    joint_model,
    uses=lambda project: _with_sample(
        {"settings": MetoceanSettings, "return_periods": ReturnPeriods},
        project.settings(MetoceanSettings).source in FITTED,
    ),
    section=MetoceanSettings,
)
HS_COMPARISON = Analysis(
    "hs_comparison",
    "Comparison of fits",
    compare_fits,
    uses={
        "sample": SEA_SAMPLE,
        "model": MetoceanSettings,
        "settings": FitComparisonSettings,
        "return_periods": ReturnPeriods,
    },
    section=FitComparisonSettings,
)
OCCURRENCE = Analysis(
    "scatter_table",
    "Scatter diagram",
    occurrence,
    uses=lambda project: _with_sample(
        {"model": JOINT_MODEL, "settings": OccurrenceSettings}, has_sea_data(project)
    ),
    section=OccurrenceSettings,
)
RETURN_VALUES = Analysis(
    "return_values",
    "Return values by sector and month",
    return_values,
    uses={
        "model": JOINT_MODEL,
        "sample": SEA_SAMPLE,
        "fit": MetoceanSettings,
        "settings": ReturnValueSettings,
    },
    section=ReturnValueSettings,
    revision=2,
)
CONTOURS = Analysis(
    "contours",
    "Contours",
    _contours,
    uses=_contour_uses,
    section=ContourSettings,
    revision=2,
)
CONTOUR_EVIDENCE = Analysis(
    "contour_evidence",
    "Contours against the data",
    contour_evidence,
    uses=lambda project: _with_sample(
        {
            **({"model": JOINT_MODEL} if contours_need_model(project) else {}),
            "contours": CONTOURS,
            "fit": MetoceanSettings,
            "method": ContourSettings,
            "settings": BandSettings,
        },
        has_sea_data(project),
    ),
    section=ContourSettings,
)

SECTIONS = (
    ScatterSettings,
    MetoceanSettings,
    FitComparisonSettings,
    OccurrenceSettings,
    ReturnValueSettings,
    ContourSettings,
    BandSettings,
    KeptContours,
)
STEPS = (
    SCATTER,
    SEA_SAMPLE,
    JOINT_MODEL,
    HS_COMPARISON,
    OCCURRENCE,
    RETURN_VALUES,
    CONTOURS,
    CONTOUR_EVIDENCE,
)
