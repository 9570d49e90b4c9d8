"""The slamming analyses, from the breaking wave to the column."""

from core.base.results import Result
from core.base.settings import Settings
from core.project.analyses.data import HYDRO
from core.project.analyses.metocean import CONTOURS
from core.project.analysis import Analysis, Input, Step, Uses
from core.project.project import Project
from core.readers.measurements import time_series
from core.readers.measurements.impact_maxima import pasted_maxima, read_maxima
from core.readers.measurements.impact_records import holds_impact_records, read_impact_records
from core.readers.tables.table import FILE_PATTERNS
from core.slam.campaign.records import RecordSettings
from core.slam.impacts import ImpactSettings, find_impacts
from core.slam.load_models import LoadSettings
from core.slam.patterns import PatternSettings, find_patterns
from core.slam.pressure import PressureSettings, design_pressure
from core.slam.statistics.design_force import design_force
from core.slam.statistics.maxima import MaximaSettings
from core.slam.statistics.settings import StatisticsSettings
from core.slam.velocities import VelocitySettings, find_velocities
from core.structure.amplification import amplification_curves
from core.structure.column import ColumnSettings, model_column
from core.structure.response import column_response

_Used = dict[str, Step[Result] | type[Settings]]


def _pressure_uses(project: Project) -> Uses:
    settings, uses = project.settings(PressureSettings), _Used(settings=PressureSettings)
    if settings.hs_from == "contour":
        uses["contours"] = CONTOURS
    if settings.surge_from == "rao":
        uses["database"] = HYDRO
    return uses


def _statistics_uses(project: Project) -> Uses:
    automatic = "records" if IMPACT_RECORDS in project.held and MAXIMA not in project.held else "file"
    samples: _Used = {"records": IMPACTS, "file": MAXIMA, "pasted": PASTED_MAXIMA}
    uses = _Used(
        settings=StatisticsSettings, sample=samples[project.settings(StatisticsSettings).source or automatic]
    )
    # A breaking wave that is still the default is not this project's, and is no basis for comparison.
    if project.settings(PressureSettings) != PressureSettings() and not project.missing([PRESSURE]):
        uses["pressure"] = PRESSURE
    return uses


def _response_uses(project: Project) -> Uses:
    settings, uses = project.settings(LoadSettings), _Used(column=COLUMN, settings=LoadSettings)
    if settings.kind == "event":
        uses["impacts"] = IMPACTS
    if settings.to_design:
        uses["design"] = STATISTICS
    return uses


IMPACT_RECORDS = Input(
    "slam_records",
    "Impact records",
    read_impact_records,
    section=RecordSettings,
    need="records of force or pressure on slamming panels, one file for each realisation",
    file_filter=time_series.FILE_FILTER,
    recognises=holds_impact_records,
    prepared_by="slam_impacts",
)
MAXIMA = Input(
    "slam_maxima",
    "Impact maxima",
    read_maxima,
    section=MaximaSettings,
    need="a list of the largest impact in each realisation, or else impact records or pasted maxima",
    file_filter=f"Tables ({FILE_PATTERNS})",
)

PRESSURE = Analysis(
    "slam_pressure",
    "Breaking-wave pressure",
    design_pressure,
    uses=_pressure_uses,
    section=PressureSettings,
    revision=2,
)
IMPACTS = Analysis(
    "slam_impacts",
    "Impacts",
    find_impacts,
    uses={"records": IMPACT_RECORDS, "imported": RecordSettings, "settings": ImpactSettings},
    section=ImpactSettings,
    revision=2,
)
PASTED_MAXIMA = Analysis("slam_pasted", "Pasted maxima", pasted_maxima, uses={"settings": StatisticsSettings})
STATISTICS = Analysis(
    "slam_statistics",
    "Impact statistics",
    design_force,
    uses=_statistics_uses,
    section=StatisticsSettings,
    revision=2,
)
PATTERNS = Analysis(
    "slam_patterns",
    "Impact patterns",
    find_patterns,
    uses={"impacts": IMPACTS, "settings": PatternSettings},
    section=PatternSettings,
)
VELOCITIES = Analysis(
    "slam_velocities",
    "Velocities at impact",
    find_velocities,
    uses={"records": IMPACT_RECORDS, "impacts": IMPACTS, "settings": VelocitySettings},
    section=VelocitySettings,
)
COLUMN = Analysis("column", "Column", model_column, uses={"settings": ColumnSettings}, section=ColumnSettings)
RESPONSE = Analysis(
    "column_response", "Column response", column_response, uses=_response_uses, section=LoadSettings
)
AMPLIFICATION = Analysis(
    "column_amplification",
    "Dynamic amplification",
    amplification_curves,
    uses={"column": COLUMN, "response": RESPONSE},
    section=LoadSettings,
)

SECTIONS = (
    PressureSettings,
    RecordSettings,
    ImpactSettings,
    MaximaSettings,
    StatisticsSettings,
    PatternSettings,
    VelocitySettings,
    ColumnSettings,
    LoadSettings,
)
STEPS = (
    PRESSURE,
    IMPACT_RECORDS,
    IMPACTS,
    MAXIMA,
    PASTED_MAXIMA,
    STATISTICS,
    PATTERNS,
    VELOCITIES,
    COLUMN,
    RESPONSE,
    AMPLIFICATION,
)
