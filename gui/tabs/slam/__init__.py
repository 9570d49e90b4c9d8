"""The Slam / structure tab."""

from gui.tab import TabPlan

TAB = TabPlan("Slam / structure", ())
