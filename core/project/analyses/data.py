"""The project's data: sea states, and transfer functions from a file or from a hull."""

from core.air_gap.deck.level import deck_level
from core.base.results import Result
from core.base.settings import Settings
from core.hydro.hull.drag.settings import DragSettings
from core.hydro.hull.model import model_hull
from core.hydro.hull.settings import HullSettings, MeshSettings
from core.hydro.hull.solution import solve_motions
from core.hydro.hull.solving import solve_flow
from core.hydro.hull.source import SourceSettings, chosen_database
from core.hydro.platform import Platform
from core.hydro.preparation import HydroSettings, prepare_database
from core.metocean.record.hindcast import HindcastSettings
from core.metocean.record.storms import StormSettings, find_storms
from core.project.analyses.metocean import CONTOURS
from core.project.analyses.record import HINDCAST as HINDCAST
from core.project.analyses.record import RECORD as RECORD
from core.project.analysis import Analysis, Input, SectionPart, Step, Uses
from core.project.project import Project
from core.readers.meshes import reading as mesh_files
from core.readers.transfer_functions import reading as rao_files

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


def with_hull_settings(project: Project, settings: Settings) -> Project:
    """Change one of the hull's sections. A project that uses its imported file goes on using it."""
    if RAO_FILE in project.held and not uses_hull(project):
        project = with_source(project, hull=False)
    return project.with_settings(settings)


def set_aside(project: Project) -> tuple[Step[Result], ...]:
    """The steps of the source that is not in use. They are kept, but neither run in batch nor exported."""
    return (
        (RAO_FILE, IMPORTED_HYDRO)
        if uses_hull(project)
        else (PANEL_MESH, HULL_MODEL, HULL_FLOW, HULL_SOLUTION)
    )


def _hull_uses(project: Project) -> Uses:
    if project.settings(HullSettings).kind == "panel_mesh" or PANEL_MESH in project.held:
        return {"hull": HullSettings, "mesh": PANEL_MESH, "placing": MeshSettings}
    return {"hull": HullSettings}


def _flow_uses(project: Project) -> Uses:
    return {**_hull_uses(project), "hull": SectionPart(HullSettings, HullSettings.for_the_flow)}


def _motion_uses(project: Project) -> Uses:
    uses: Uses = {"model": HULL_MODEL, "flow": HULL_FLOW, "hull": HullSettings}
    if project.settings(HullSettings).damping != "drag":
        return uses
    from_contour = project.settings(DragSettings).sea_state == "contour"
    return {"drag": DragSettings, **({"contours": CONTOURS} if from_contour else {}), **uses}


def _hydro_uses(project: Project) -> Uses:
    if uses_hull(project):
        return {"solved": HULL_SOLUTION}
    if HullSettings in project.sections and not project.settings(SourceSettings).source:
        return {"imported": IMPORTED_HYDRO, "passed_over": HullSettings}
    return {"imported": IMPORTED_HYDRO}


IMPORTED_HYDRO = Analysis(
    "imported_hydro",
    "Transfer functions",
    prepare_database,
    uses={"file": RAO_FILE, "settings": HydroSettings},
    section=HydroSettings,
    stored=False,
)
HULL_MODEL = Analysis("hull_model", "Hull", model_hull, uses=_hull_uses)
HULL_FLOW = Analysis("hull_flow", "Flow round the hull", solve_flow, uses=_flow_uses, quick=False)
HULL_SOLUTION = Analysis("hull_solution", "Hull solution", solve_motions, uses=_motion_uses)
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
    DragSettings,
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
    HULL_FLOW,
    HULL_SOLUTION,
    HYDRO,
    DECK_LEVEL,
    STORMS,
)
