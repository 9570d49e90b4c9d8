"""The Metocean fit tab."""

from gui.tabs.metocean.comparison import ComparisonPage
from gui.tabs.metocean.period import PeriodPage
from gui.tabs.metocean.scatter import ScatterPage
from gui.tabs.metocean.sectors import SectorsPage
from gui.tabs.metocean.wave_height import WaveHeightPage

PAGES = (WaveHeightPage, ComparisonPage, PeriodPage, ScatterPage, SectorsPage)
