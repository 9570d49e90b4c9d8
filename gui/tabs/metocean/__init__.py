"""The Metocean fit tab."""

from gui.tab import TabPlan
from gui.tabs.metocean.comparison import ComparisonPage
from gui.tabs.metocean.period import PeriodPage
from gui.tabs.metocean.scatter import ScatterPage
from gui.tabs.metocean.sectors import SectorsPage
from gui.tabs.metocean.wave_height import WaveHeightPage

TAB = TabPlan(
    "Metocean fit", (WaveHeightPage, ComparisonPage, PeriodPage, ScatterPage, SectorsPage), "metocean.md"
)
