"""The project's data: sea states, and transfer functions from a file or from a hull."""

from core.air_gap.deck_level import deck_level
from core.base.results import Result
from core.hydro.hull.model import model_hull
from core.hydro.hull.settings import HullSettings, MeshSettings
from core.hydro.hull.solution import solve_hull
from core.hydro.hull.source import SourceSettings, chosen_database
from core.hydro.platform import Platform
from core.hydro.preparation import HydroSettings, prepare_database
from core.metocean.record.hindcast import HindcastSettings, select_years
from core.metocean.record.storms import StormSettings, find_storms
from core.project.analysis import Analysis, Input, Step, Uses
from core.project.project import Project
from core.readers.meshes import reading as mesh_files
from core.readers.sea_states import reading as weather_files
from core.readers.transfer_functions import reading as rao_files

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
RAO_FILE = Input(
    "rao_file",
    "Transfer functions",
    rao_files.read_raos,
    section=HydroSettings,
    need="the platform's transfer functions, from WAMIT or another diffraction program, or a hull described "
    "under Project data",
    file_filter=rao_files.FILE_FILTER,
    recognises=rao_files.holds_transfer_functions,
    prepared_by="imported_hydro",
)
PANEL_MESH = Input(
    "panel_mesh",
    "Hull panels",
    mesh_files.read_panel_mesh,
    section=MeshSettings,
    need="a panel mesh of the hull, such as WAMIT's .gdf file",
    file_filter=mesh_files.FILE_FILTER,
    recognises=mesh_files.holds_panel_mesh,
)


def uses_hull(project: Project) -> bool:
    """Whether the transfer functions come from the hull: by choice, or because there is no file."""
    if source := project.settings(SourceSettings).source:
        return source == "hull"
    return HullSettings in project.sections and RAO_FILE not in project.held


def with_source(project: Project, hull: bool) -> Project:
    """Use the hull, or the file. The choice is recorded only if there is a file to choose against."""
    source = ("hull" if hull else "file") if RAO_FILE in project.held or not hull else None
    project = project.with_settings(project.settings(HullSettings)) if hull else project
    return project.with_settings(SourceSettings(source))


def set_aside(project: Project) -> tuple[Step[Result], ...]:
    """The steps of the source that is not in use. They are kept, but neither run in batch nor exported."""
    return (RAO_FILE, IMPORTED_HYDRO) if uses_hull(project) else (PANEL_MESH, HULL_MODEL, HULL_SOLUTION)


def _hull_uses(project: Project) -> Uses:
    if project.settings(HullSettings).kind == "panel_mesh" or PANEL_MESH in project.held:
        return {"hull": HullSettings, "mesh": PANEL_MESH, "placing": MeshSettings}
    return {"hull": HullSettings}


def _hydro_uses(project: Project) -> Uses:
    if uses_hull(project):
        return {"solved": HULL_SOLUTION}
    if HullSettings in project.sections and not project.settings(SourceSettings).source:
        return {"imported": IMPORTED_HYDRO, "passed_over": HullSettings}
    return {"imported": IMPORTED_HYDRO}


HINDCAST = Analysis(
    "hindcast",
    "Sea states",
    select_years,
    uses={"record": RECORD, "settings": HindcastSettings},
    section=HindcastSettings,
    stored=False,
)
IMPORTED_HYDRO = Analysis(
    "imported_hydro",
    "Transfer functions",
    prepare_database,
    uses={"file": RAO_FILE, "settings": HydroSettings},
    section=HydroSettings,
    stored=False,
)
HULL_MODEL = Analysis("hull_model", "Hull", model_hull, uses=_hull_uses)
HULL_SOLUTION = Analysis(
    "hull_solution",
    "Hull solution",
    solve_hull,
    uses={"model": HULL_MODEL, "hull": HullSettings},
    quick=False,
)
HYDRO = Analysis("hydro", "Transfer functions", chosen_database, uses=_hydro_uses, stored=False)
"""The database that every other analysis takes, whichever its source."""
DECK_LEVEL = Analysis(
    "deck_level",
    "The deck's height",
    deck_level,
    uses=lambda project: {"platform": Platform, **({"hull": HULL_MODEL} if uses_hull(project) else {})},
    stored=False,
)
"""Every analysis takes the still-water air gap from here, since it may follow the draught."""
STORMS = Analysis(
    "storms",
    "Storms",
    find_storms,
    uses={"hindcast": HINDCAST, "settings": StormSettings},
    section=StormSettings,
    revision=2,
)

SECTIONS = (
    HindcastSettings,
    HydroSettings,
    HullSettings,
    MeshSettings,
    SourceSettings,
    Platform,
    StormSettings,
)
STEPS = (
    RECORD,
    RAO_FILE,
    PANEL_MESH,
    HINDCAST,
    IMPORTED_HYDRO,
    HULL_MODEL,
    HULL_SOLUTION,
    HYDRO,
    DECK_LEVEL,
    STORMS,
)
