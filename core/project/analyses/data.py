"""The project's data: sea states and transfer functions."""

from core.hydro.platform import Platform
from core.hydro.preparation import HydroSettings, prepare_database
from core.metocean.hindcast import HindcastSettings, select_years
from core.metocean.storms import StormSettings, find_storms
from core.project.analysis import Analysis, Input
from core.readers import sea_states, transfer_functions

RECORD = Input(
    "record",
    "Sea states",
    sea_states.read_hindcast,
    section=HindcastSettings,
    need="a record of sea states, such as a NORA10 hindcast",
    file_filter=sea_states.FILE_FILTER,
    recognises=sea_states.holds_sea_states,
    prepared_by="hindcast",
)
RAO_FILE = Input(
    "rao_file",
    "Transfer functions",
    transfer_functions.read_raos,
    section=HydroSettings,
    need="the platform's transfer functions, such as WAMIT's .4, .6p and .fpt files",
    file_filter=transfer_functions.FILE_FILTER,
    recognises=transfer_functions.holds_transfer_functions,
    prepared_by="hydro",
)

HINDCAST = Analysis(
    "hindcast",
    "Sea states",
    select_years,
    uses={"record": RECORD, "settings": HindcastSettings},
    section=HindcastSettings,
    stored=False,
)
HYDRO = Analysis(
    "hydro",
    "Transfer functions",
    prepare_database,
    uses={"file": RAO_FILE, "settings": HydroSettings},
    section=HydroSettings,
    stored=False,
)
STORMS = Analysis(
    "storms",
    "Storms",
    find_storms,
    uses={"hindcast": HINDCAST, "settings": StormSettings},
    section=StormSettings,
)

SECTIONS = (HindcastSettings, HydroSettings, Platform, StormSettings)
STEPS = (RECORD, RAO_FILE, HINDCAST, HYDRO, STORMS)
