"""The storm-based method, which fits a distribution to the storms' most probable maxima."""
