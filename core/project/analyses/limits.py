"""Limiting sea states, and how often the record passes them."""

from core.air_gap.limits.exceedance import limit_exceedance
from core.air_gap.limits.sea_states import LimitSettings, limiting_sea_states
from core.air_gap.margins import AssessmentSettings
from core.metocean.record.storms import StormSettings
from core.project.analyses.air_gap import DECK, UPWELL_MODEL
from core.project.analyses.data import DECK_LEVEL, HINDCAST
from core.project.analysis import Analysis

LIMITS = Analysis(
    "limiting_sea_states",
    "Limiting sea states",
    limiting_sea_states,
    uses={
        "model": UPWELL_MODEL,
        "deck": DECK,
        "level": DECK_LEVEL,
        "settings": LimitSettings,
        "assessment": AssessmentSettings,
    },
    section=LimitSettings,
)
LIMIT_EXCEEDANCE = Analysis(
    "limit_exceedance",
    "Time above the limit",
    limit_exceedance,
    uses=lambda project: {
        "model": UPWELL_MODEL,
        "limits": LIMITS,
        "hindcast": HINDCAST,
        **({"storm_settings": StormSettings} if project.settings(StormSettings).left_out else {}),
    },
    section=LimitSettings,
    optional=True,
)

SECTIONS = (LimitSettings,)
STEPS = (LIMITS, LIMIT_EXCEEDANCE)
