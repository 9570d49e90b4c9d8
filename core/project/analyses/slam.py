"""The slamming analyses."""

SECTIONS = ()
STEPS = ()
