"""The Long-term / POT tab."""

from gui.tab import TabPlan

TAB = TabPlan("Long-term / POT", ())
