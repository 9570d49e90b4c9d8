"""Telling what a variable of a weather file holds."""
