"""Viscous drag on pontoons, columns and plates, linearised in one sea state."""
