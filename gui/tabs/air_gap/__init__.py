"""The Air-gap map tab."""

from gui.tabs.air_gap.compare_page import ComparePage
from gui.tabs.air_gap.crests_page import CrestsPage
from gui.tabs.air_gap.deck_page import DeckPage
from gui.tabs.air_gap.limits_page import LimitsPage
from gui.tabs.air_gap.map_page import MapPage
from gui.tabs.air_gap.model_tests_page import ModelTestsPage
from gui.tabs.air_gap.point_page import PointPage
from gui.tabs.air_gap.study_pages import HeadingPage, ThresholdStudyPage
from gui.tabs.air_gap.wave_page import DesignWavePage

PAGES = (
    MapPage,
    DeckPage,
    PointPage,
    DesignWavePage,
    LimitsPage,
    ThresholdStudyPage,
    HeadingPage,
    ComparePage,
    CrestsPage,
    ModelTestsPage,
)
GROUPS = {ThresholdStudyPage: "What if", CrestsPage: "Beyond linear"}
