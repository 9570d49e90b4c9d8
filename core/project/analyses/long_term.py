"""The long-term analyses."""

SECTIONS = ()
STEPS = ()
