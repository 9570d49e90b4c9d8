"""Plots, all on one base class and one theme."""
