"""The Contours tab."""

from gui.tab import TabPlan

TAB = TabPlan("Contours", ())
