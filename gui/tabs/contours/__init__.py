"""The Contours tab."""

from gui.tab import TabPlan
from gui.tabs.contours.contour_page import ContourPage

TAB = TabPlan("Contours", (ContourPage,), "metocean.md")
