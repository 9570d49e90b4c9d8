"""Physical constants, in SI."""

GRAVITY = 9.80665
WATER_DENSITY = 1025.0
HOURS_PER_YEAR = 365.25 * 24
