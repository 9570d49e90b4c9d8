"""Measured time series: units, Froude scaling and sampling."""
