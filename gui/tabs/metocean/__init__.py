"""The Metocean fit tab."""

from gui.tab import TabPlan

TAB = TabPlan("Metocean fit", ())
