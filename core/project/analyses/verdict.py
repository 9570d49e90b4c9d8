"""The verdict of one design case. `core.project.assessment` gathers those of all."""

import numpy as np

from core.air_gap.margins import AssessmentSettings
from core.air_gap.settings import AirGapSettings
from core.air_gap.verdict import judge
from core.base.general import ReturnPeriods
from core.base.results import Result
from core.project.analyses.air_gap import AIR_GAP
from core.project.analyses.loads import DECK_STRENGTH
from core.project.analysis import Analysis, Uses
from core.project.project import Project


def grounds(project: Project) -> list[Analysis[Result]]:
    """List the results that the verdict rests on: the map, and the deck's strength where impact is accepted."""
    return [use for use in project.uses(VERDICT).values() if isinstance(use, Analysis)]


def _verdict_uses(project: Project) -> Uses:
    periods = project.settings(ReturnPeriods)
    years = np.array([np.nan]) if project.settings(AirGapSettings).method == "sea_state" else periods.years
    is_accepted = project.settings(AssessmentSettings).accepted_at(years, periods).any()
    return {
        "result": AIR_GAP,
        "settings": AssessmentSettings,
        "return_periods": ReturnPeriods,
        **({"strength": DECK_STRENGTH} if is_accepted else {}),
    }


VERDICT = Analysis(
    "verdict",
    "Verdict",
    judge,
    uses=_verdict_uses,
    section=AssessmentSettings,
    optional=True,
    stored=False,
)

SECTIONS = (AssessmentSettings,)
STEPS = (VERDICT,)
