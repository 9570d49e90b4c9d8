"""Readers of weather: records of sea states, and scatter diagrams."""
