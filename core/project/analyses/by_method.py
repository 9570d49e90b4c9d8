"""Setting every method that the project's data allow beside the air-gap map."""

from core.air_gap.by_method import Site, governing_by_method, upwell_by_method
from core.air_gap.methods.sea_states import Climate
from core.air_gap.settings import METHODS, AirGapSettings
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Result
from core.base.settings import Settings
from core.long_term.settings import LongTermSettings
from core.metocean.joint_model.settings import FITTED, MetoceanSettings
from core.project.analyses import data, metocean
from core.project.analyses.air_gap import CLIMATE, DECK, UPWELL, UPWELL_MODEL
from core.project.analyses.data import STORMS
from core.project.analyses.metocean import CONTOURS, JOINT_MODEL, SEA_SAMPLE
from core.project.analysis import Analysis, Input, SectionPart, Uses
from core.project.project import Project

_WEATHER = (STORMS, JOINT_MODEL, CONTOURS)


def _site_uses(project: Project) -> Uses:
    """The inputs and settings, and not the analyses: one of those that fails must stop only its own method."""
    if project.settings(AirGapSettings).method == "sea_state":
        return {}
    inputs = [step for step in project.lineage(_WEATHER) if isinstance(step, Input) and step in project.held]
    sections = {f"[{section.section}]": section for section in project.rests_on(_WEATHER)}
    return {**sections, **{step.name: step for step in inputs}}


def _site(progress: Progress = SILENT, **basis: Settings | Result) -> Site:
    """Rebuild a project from the `basis` that `_site_uses` gathers, and prepare each method's climate in it."""
    project, steps = Project(), {step.name: step for step in (*data.STEPS, *metocean.STEPS)}
    for name, item in basis.items():
        project = (
            project.with_settings(item)
            if isinstance(item, Settings)
            else project.with_result(steps[name], item)
        )
    climates, refusals = dict[str, Climate](), {}
    for method, part in progress.shares([method for method in METHODS if method != "sea_state"]):
        project = project.with_settings(AirGapSettings(method))
        if project.missing([CLIMATE]):
            continue
        try:
            project = project.run([CLIMATE], part)
        except InputError as error:
            refusals[method] = str(error)
        if climate := project.result(CLIMATE):
            climates[method] = climate
    fit = project.settings(MetoceanSettings)
    return Site(climates, refusals, project.result(SEA_SAMPLE) if fit.source in FITTED else None, fit)


def _resampling(settings: LongTermSettings) -> LongTermSettings:
    return LongTermSettings(resamples=settings.resamples, confidence=settings.confidence, seed=settings.seed)


SITE = Analysis(
    "site",
    "The weather for every method",
    _site,
    uses=_site_uses,
    reruns=(*_WEATHER, CLIMATE),
    stored=False,
    unasked=True,
)
UPWELL_BY_METHOD = Analysis(
    "upwell_by_method",
    "Upwell by each method",
    upwell_by_method,
    uses={"own": UPWELL, "model": UPWELL_MODEL, "site": SITE},
    unasked=True,
)
AIR_GAP_METHODS = Analysis(
    "air_gap_methods",
    "Air gap by each method",
    governing_by_method,
    uses={
        "maps": UPWELL_BY_METHOD,
        "model": UPWELL_MODEL,
        "deck": DECK,
        "site": SITE,
        "resampling": SectionPart(LongTermSettings, _resampling),
    },
    section=AirGapSettings,
    unasked=True,
)

SECTIONS: tuple[type[Settings], ...] = ()
STEPS = (SITE, UPWELL_BY_METHOD, AIR_GAP_METHODS)
