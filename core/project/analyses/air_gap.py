"""The air-gap analyses."""

from core.air_gap.deck.layout import DeckSettings, lay_out_deck
from core.air_gap.deck.named_points import NamedWaves, at_deck_points, named_waves
from core.air_gap.maps import upwell_map
from core.air_gap.methods.sea_states import Climate
from core.air_gap.point import PointSettings, explain_point
from core.air_gap.result import air_gap_map
from core.air_gap.settings import AirGapSettings
from core.air_gap.studies import (
    AirGapThresholdSettings,
    HeadingStudySettings,
    study_headings,
    study_thresholds,
)
from core.air_gap.upwell import UpwellModel
from core.base.general import ReturnPeriods
from core.hydro.database import RaoDatabase
from core.hydro.platform import Platform
from core.hydro.seas import WaveSettings
from core.metocean.record.storms import StormSettings
from core.project.analyses.data import DECK_LEVEL, HINDCAST, HULL_FLOW, HYDRO, RECORD, STORMS, uses_hull
from core.project.analyses.metocean import CONTOURS, JOINT_MODEL
from core.project.analysis import Analysis, SectionPart, Uses
from core.project.project import Project


def _climate_uses(project: Project) -> Uses:
    settings, left_out = project.settings(AirGapSettings), project.settings(StormSettings).left_out
    by_method: dict[str, Uses] = {
        "storms": {"hindcast": HINDCAST, "storms": STORMS},
        "hindcast": {"hindcast": HINDCAST, **({"storm_settings": StormSettings} if left_out else {})},
        "all_sea_states": {
            "joint_model": JOINT_MODEL,
            **({"hindcast": HINDCAST} if settings.directions == "record" or RECORD in project.held else {}),
        },
        "contour": {"contours": CONTOURS},
        "sea_state": {},
    }
    return by_method[settings.method]


def _upwell_model(
    database: RaoDatabase,
    layout: DeckSettings,
    platform: Platform,
    waves: WaveSettings,
    settings: AirGapSettings,
    named: NamedWaves | None = None,
) -> UpwellModel:
    deck = lay_out_deck(database, layout)
    return UpwellModel(at_deck_points(database, deck, named), deck, platform, waves, settings)


HEADING = SectionPart(Platform, Platform.without_heights)
_LAYOUT = SectionPart(DeckSettings, DeckSettings.without_heights)
_WITHOUT_METHOD = SectionPart(AirGapSettings, AirGapSettings.without_method)


def _model_uses(project: Project) -> Uses:
    return {
        "database": HYDRO,
        "layout": _LAYOUT,
        "platform": HEADING,
        "waves": WaveSettings,
        "settings": AirGapSettings,
        **({"named": NAMED_WAVES} if project.settings(DeckSettings).named_points else {}),
    }


NAMED_WAVES = Analysis(
    "named_waves",
    "Waves at the named points",
    named_waves,
    uses=lambda project: {
        "database": HYDRO,
        "settings": SectionPart(DeckSettings, DeckSettings.for_named_waves),
        **({"flow": HULL_FLOW} if uses_hull(project) else {}),
    },
)
DECK = Analysis(
    "deck",
    "Deck",
    lay_out_deck,
    uses={"database": HYDRO, "settings": DeckSettings},
    section=DeckSettings,
    stored=False,
)
UPWELL_MODEL = Analysis("upwell_model", "The upwell model", _upwell_model, uses=_model_uses, stored=False)
BARE_MODEL = Analysis(
    "bare_upwell_model",
    "The upwell model",
    _upwell_model,
    uses=lambda project: {**_model_uses(project), "settings": _WITHOUT_METHOD},
    stored=False,
)
"""For an analysis with a method of its own, which a change of the map's method then does not outdate."""
CLIMATE = Analysis("climate", "The map's weather", Climate, uses=_climate_uses, stored=False)
UPWELL = Analysis(
    "upwell_map",
    "Map of upwell",
    upwell_map,
    uses={"climate": CLIMATE, "model": UPWELL_MODEL, "return_periods": ReturnPeriods},
    quick=False,
    revision=2,
    eager=True,
)
AIR_GAP = Analysis(
    "air_gap",
    "Air-gap map",
    air_gap_map,
    uses={"upwell": UPWELL, "model": UPWELL_MODEL, "deck": DECK, "level": DECK_LEVEL},
    section=AirGapSettings,
    revision=2,
)
POINT = Analysis(
    "air_gap_point",
    "Air gap at one point",
    explain_point,
    uses={"climate": CLIMATE, "model": UPWELL_MODEL, "result": AIR_GAP, "settings": PointSettings},
    section=PointSettings,
)
THRESHOLD_STUDY = Analysis(
    "air_gap_thresholds",
    "Air gap against threshold",
    study_thresholds,
    uses={
        "hindcast": HINDCAST,
        "model": BARE_MODEL,
        "deck": DECK,
        "storm_settings": StormSettings,
        "settings": AirGapThresholdSettings,
        "return_periods": ReturnPeriods,
    },
    section=AirGapThresholdSettings,
    quick=False,
    revision=2,
)
HEADING_STUDY = Analysis(
    "air_gap_headings",
    "Air gap against heading",
    study_headings,
    uses={
        "climate": CLIMATE,
        "model": UPWELL_MODEL,
        "deck": DECK,
        "settings": HeadingStudySettings,
        "return_periods": ReturnPeriods,
    },
    section=HeadingStudySettings,
    suits=lambda project: project.settings(AirGapSettings).method != "contour",
    quick=False,
    revision=2,
)

SECTIONS = (
    WaveSettings,
    DeckSettings,
    AirGapSettings,
    PointSettings,
    AirGapThresholdSettings,
    HeadingStudySettings,
)
STEPS = (
    NAMED_WAVES,
    DECK,
    UPWELL_MODEL,
    BARE_MODEL,
    CLIMATE,
    UPWELL,
    AIR_GAP,
    POINT,
    THRESHOLD_STUDY,
    HEADING_STUDY,
)
