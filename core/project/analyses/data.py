"""The project's data: sea states and transfer functions."""

from core.hydro.platform import Platform
from core.hydro.preparation import HydroSettings, prepare_database
from core.metocean.hindcast import HindcastSettings, select_years
from core.metocean.storms import StormSettings, find_storms
from core.project.analysis import Analysis, Input
from core.readers.sea_states import holds_sea_states, read_hindcast
from core.readers.transfer_functions import holds_transfer_functions, read_raos

RECORD = Input(
    "record",
    "Sea states",
    read_hindcast,
    section=HindcastSettings,
    need="a record of sea states, such as a NORA10 hindcast",
    file_filter="Sea states (*.txt *.dat *.gz)",
    recognises=holds_sea_states,
    prepared_by="hindcast",
)
RAO_FILE = Input(
    "rao_file",
    "Transfer functions",
    read_raos,
    section=HydroSettings,
    need="the platform's transfer functions, such as WAMIT's .4, .6p and .fpt files",
    file_filter="WAMIT results (*.4 *.6p *.6 *.fpt)",
    recognises=holds_transfer_functions,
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
