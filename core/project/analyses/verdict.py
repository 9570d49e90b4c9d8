"""The verdict of one design case. `core.project.assessment` gathers those of all."""

from core.air_gap.margins import AssessmentSettings
from core.air_gap.verdict import judge
from core.base.general import ReturnPeriods
from core.project.analyses.air_gap import AIR_GAP
from core.project.analysis import Analysis

VERDICT = Analysis(
    "verdict",
    "Verdict",
    judge,
    uses={"result": AIR_GAP, "settings": AssessmentSettings, "return_periods": ReturnPeriods},
    section=AssessmentSettings,
    optional=True,
    stored=False,
)

SECTIONS = (AssessmentSettings,)
STEPS = (VERDICT,)
