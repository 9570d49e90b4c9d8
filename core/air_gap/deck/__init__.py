"""The deck: its layout, its height, and the places that are named on it."""
