"""The record of sea states, on which both the contours and the rest of the project's data build."""

from core.metocean.record.hindcast import HindcastSettings, select_years
from core.project.analysis import Analysis, Input
from core.readers.sea_states import reading as weather_files

RECORD = Input(
    "record",
    "Sea states",
    weather_files.read_hindcast,
    section=HindcastSettings,
    need="a record of sea states, such as a NORA10 hindcast",
    file_filter=weather_files.FILE_FILTER,
    recognises=weather_files.holds_sea_states,
    prepared_by="hindcast",
)
HINDCAST = Analysis(
    "hindcast",
    "Sea states",
    select_years,
    uses={"record": RECORD, "settings": HindcastSettings},
    section=HindcastSettings,
    stored=False,
)
