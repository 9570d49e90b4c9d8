"""The Air-gap map tab."""

from gui.tab import TabPlan
from gui.tabs.air_gap.map_page import MapPage

TAB = TabPlan("Air-gap map", (MapPage,))
