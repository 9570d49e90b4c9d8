"""The air-gap analyses."""

from core.air_gap.maps import air_gap_map
from core.air_gap.settings import AirGapSettings
from core.base.general import ReturnPeriods
from core.hydro.platform import Platform
from core.hydro.seas import WaveSettings
from core.project.analyses.data import HINDCAST, HYDRO, STORMS
from core.project.analysis import Analysis

AIR_GAP = Analysis(
    "air_gap",
    "Air-gap map",
    air_gap_map,
    uses={
        "hindcast": HINDCAST,
        "storms": STORMS,
        "database": HYDRO,
        "platform": Platform,
        "waves": WaveSettings,
        "settings": AirGapSettings,
        "return_periods": ReturnPeriods,
    },
    section=AirGapSettings,
    quick=False,
)

SECTIONS = (WaveSettings, AirGapSettings)
STEPS = (AIR_GAP,)
