"""The fields in which settings are edited."""
