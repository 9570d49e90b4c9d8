"""The long-term analyses."""

from core.air_gap.response import upwell_response
from core.air_gap.upwell import UpwellModel
from core.base.general import ReturnPeriods
from core.base.progress import SILENT, Progress
from core.base.results import Result
from core.base.settings import Settings
from core.hydro.database import RaoDatabase
from core.hydro.platform import Platform
from core.hydro.seas import WaveSettings
from core.long_term.comparison import compare_methods
from core.long_term.peaks.analysis import PeakSettings, analyse_peaks
from core.long_term.peaks.annual_maxima import AnnualMaximaSettings
from core.long_term.peaks.fits import OVER_THRESHOLD
from core.long_term.responses.formulas import crest_response, generic_response
from core.long_term.responses.linear import linear_response
from core.long_term.responses.response import Response
from core.long_term.responses.settings import ResponseSettings
from core.long_term.responses.shape import response_shape
from core.long_term.responses.tabulated import ResponseTable, ResponseTableSettings, tabulated_response
from core.long_term.settings import LongTermSettings
from core.long_term.storms.analysis import StormModelSettings, analyse_storms
from core.long_term.storms.responses import storm_responses
from core.long_term.sweep import Sweep, SweepSettings
from core.long_term.thresholds import ThresholdSettings, study_thresholds
from core.metocean.joint_model.settings import FITTED, MetoceanSettings
from core.metocean.record.storms import StormSettings
from core.project.analyses import air_gap, data, metocean
from core.project.analyses.air_gap import BARE_MODEL, HEADING
from core.project.analyses.data import HINDCAST, HYDRO, RECORD, STORMS
from core.project.analyses.metocean import CONTOURS, JOINT_MODEL, SCATTER, SEA_SAMPLE, contours_need_model
from core.project.analyses.reruns import sweep
from core.project.analysis import Analysis, Input, Step, Uses
from core.project.project import Project
from core.readers.measurements import maxima


def _response(
    settings: ResponseSettings,
    waves: WaveSettings,
    database: RaoDatabase | None = None,
    platform: Platform | None = None,
    upwell: UpwellModel | None = None,
    table: ResponseTable | None = None,
    about_table: ResponseTableSettings | None = None,
) -> Response:
    if table is not None and about_table is not None:
        return tabulated_response(settings, waves, table, about_table)
    if upwell is not None:
        return upwell_response(settings, waves, upwell)
    if database is not None and platform is not None:
        return linear_response(settings, waves, database, platform)
    return (crest_response if settings.kind == "crest" else generic_response)(settings, waves)


def _response_uses(project: Project) -> Uses:
    settings = project.settings(ResponseSettings)
    uses: Uses = {"settings": ResponseSettings, "waves": WaveSettings}
    if settings.kind == "table":
        return {**uses, "table": RESPONSE_TABLE, "about_table": ResponseTableSettings}
    if settings.kind == "linear" and settings.quantity == "upwell":
        return {**uses, "upwell": BARE_MODEL}
    return {**uses, "database": HYDRO, "platform": HEADING} if settings.kind == "linear" else uses


def _storm_model_uses(project: Project) -> Uses:
    typed = project.settings(StormModelSettings).typed
    return {
        "return_periods": ReturnPeriods,
        **({"typed": StormModelSettings} if typed else {"responses": STORM_RESPONSES}),
    }


def _long_term_uses(project: Project) -> Uses:
    joint: Uses = {"response": RESPONSE, "model": JOINT_MODEL}
    if project.settings(MetoceanSettings).source in FITTED:
        joint = {**joint, "sample": SEA_SAMPLE, "metocean": MetoceanSettings}
    by_method: dict[str, Uses] = {
        "all_sea_states": joint,
        "all_peaks": joint,
        "contour": {
            **(joint if contours_need_model(project) else {"response": RESPONSE}),
            "contours": CONTOURS,
        },
        "scatter": {"response": RESPONSE, "diagram": SCATTER, "metocean": MetoceanSettings},
        "hindcast": {"response": RESPONSE, "hindcast": HINDCAST, "storm_settings": StormSettings},
        "storms": {"storms": STORM_MODEL},
    }
    methods = project.settings(LongTermSettings).methods
    chosen = [uses for method, uses in by_method.items() if method in methods]
    if set(methods) == set(LongTermSettings.methods):
        chosen = [uses for uses in chosen if not _needs_absent_record(project, uses)] or chosen
    merged = {name: use for uses in chosen for name, use in uses.items()}
    return {"settings": LongTermSettings, "return_periods": ReturnPeriods, **merged}


def _needs_absent_record(project: Project, uses: Uses) -> bool:
    return RECORD in project.missing([use for use in uses.values() if isinstance(use, Step)])


def _peaks_uses(project: Project) -> Uses:
    settings = project.settings(PeakSettings)
    uses: Uses = {"settings": PeakSettings, "return_periods": ReturnPeriods}
    if settings.model in OVER_THRESHOLD:
        return {**uses, "storms": STORMS}
    if settings.maxima_from == "list" or (settings.maxima_from is None and ANNUAL_MAXIMA in project.held):
        return {**uses, "maxima": ANNUAL_MAXIMA}
    return {**uses, "hindcast": HINDCAST, "storm_settings": StormSettings}


def _threshold_uses(project: Project) -> Uses:
    of_peaks = project.settings(ThresholdSettings).of == "peaks"
    return {
        "hindcast": HINDCAST,
        "storm_settings": StormSettings,
        "settings": ThresholdSettings,
        "return_periods": ReturnPeriods,
        **({"peaks": PeakSettings} if of_peaks else {"response": RESPONSE}),
    }


def _sweep_uses(project: Project) -> Uses:
    """All the settings, inputs and slow results that the long-term analysis rests on."""
    given = [s for s in project.lineage([LONG_TERM]) if not (isinstance(s, Analysis) and s.quick)]
    sections = {f"[{section.section}]": part for section, part in project.parts_used([LONG_TERM]).items()}
    return {"settings": SweepSettings, **sections, **{step.name: step for step in given}}


def _sweep(settings: SweepSettings, progress: Progress = SILENT, **basis: Settings | Result) -> Sweep:
    """Rebuild a project from the `basis` that `_sweep_uses` gathers, and sweep it."""
    steps = {step.name: step for step in (*data.STEPS, *metocean.STEPS, *air_gap.STEPS, *STEPS)}
    project = Project()
    for name, item in basis.items():
        project = (
            project.with_settings(item)
            if isinstance(item, Settings)
            else project.with_result(steps[name], item)
        )
    return sweep(project, LONG_TERM, settings, progress)


RESPONSE_TABLE = Input(
    "response_table",
    "Response maxima",
    maxima.read_response_table,
    section=ResponseTableSettings,
    need="a table of the response by Hs and Tp, as Gumbel parameters or sampled maxima",
    file_filter=maxima.FILE_FILTER,
)
ANNUAL_MAXIMA = Input(
    "annual_maxima",
    "Annual maxima",
    maxima.read_annual_maxima,
    section=AnnualMaximaSettings,
    need="a list of annual maxima",
    file_filter=maxima.FILE_FILTER,
)

RESPONSE = Analysis("response", "Response", _response, uses=_response_uses, stored=False)
RESPONSE_SHAPE = Analysis(
    "response_shape",
    "The response's shape",
    response_shape,
    uses={"response": RESPONSE},
    section=ResponseSettings,
)
STORM_RESPONSES = Analysis(
    "storm_responses",
    "The response in each storm",
    storm_responses,
    uses={"response": RESPONSE, "hindcast": HINDCAST, "storms": STORMS},
    stored=False,
)
STORM_MODEL = Analysis(
    "storm_model",
    "Storm model",
    analyse_storms,
    uses=_storm_model_uses,
    section=StormModelSettings,
    revision=2,
)
LONG_TERM = Analysis(
    "long_term",
    "Long-term response",
    compare_methods,
    uses=_long_term_uses,
    section=LongTermSettings,
    revision=2,
)
PEAKS = Analysis("peaks", "Peaks", analyse_peaks, uses=_peaks_uses, section=PeakSettings, revision=2)
THRESHOLDS = Analysis(
    "threshold_study",
    "Threshold study",
    study_thresholds,
    uses=_threshold_uses,
    section=ThresholdSettings,
    revision=2,
)
SWEEP = Analysis(
    "sweep", "Sweep", _sweep, uses=_sweep_uses, reruns=(LONG_TERM,), section=SweepSettings, quick=False
)

SECTIONS = (
    ResponseSettings,
    ResponseTableSettings,
    StormModelSettings,
    LongTermSettings,
    AnnualMaximaSettings,
    PeakSettings,
    ThresholdSettings,
    SweepSettings,
)
STEPS = (
    RESPONSE_TABLE,
    RESPONSE,
    RESPONSE_SHAPE,
    STORM_RESPONSES,
    STORM_MODEL,
    LONG_TERM,
    ANNUAL_MAXIMA,
    PEAKS,
    THRESHOLDS,
    SWEEP,
)
