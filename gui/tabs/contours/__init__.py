"""The Contours tab."""

from gui.tabs.contours.contour_page import ContourPage

PAGES = (ContourPage,)
