"""Readers of model tests and simulations: time series and lists of maxima."""
