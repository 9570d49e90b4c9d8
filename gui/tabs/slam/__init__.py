"""The Slam / structure tab."""

from gui.tabs.slam.column_pages import AmplificationPage, ColumnPage, ResponsePage
from gui.tabs.slam.deck_pages import DeckImpactPage, PanelPage
from gui.tabs.slam.pattern_pages import PatternsPage, VelocitiesPage
from gui.tabs.slam.pressure_page import PressurePage
from gui.tabs.slam.records_page import RecordsPage
from gui.tabs.slam.statistics_page import StatisticsPage

PAGES = (
    DeckImpactPage,
    PanelPage,
    PressurePage,
    ColumnPage,
    ResponsePage,
    AmplificationPage,
    RecordsPage,
    StatisticsPage,
    PatternsPage,
    VelocitiesPage,
)
GROUPS = {DeckImpactPage: "Deck", PressurePage: "Column", RecordsPage: "Model tests"}
