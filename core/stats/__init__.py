"""Distributions and fits, with no knowledge of what they describe."""
