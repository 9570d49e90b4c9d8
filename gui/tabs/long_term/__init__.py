"""The Long-term / POT tab."""

from gui.tabs.long_term.comparison_page import MethodsPage
from gui.tabs.long_term.contributions_page import ContributionsPage
from gui.tabs.long_term.peaks_page import PeaksPage
from gui.tabs.long_term.response_page import DefinitionPage
from gui.tabs.long_term.storm_browser import StormBrowser
from gui.tabs.long_term.storm_fit_page import StormFitPage
from gui.tabs.long_term.sweep_page import SweepPage
from gui.tabs.long_term.threshold_page import ThresholdLinePage

PAGES = (
    DefinitionPage,
    MethodsPage,
    ContributionsPage,
    StormBrowser,
    StormFitPage,
    PeaksPage,
    ThresholdLinePage,
    SweepPage,
)
