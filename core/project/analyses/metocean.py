"""The joint model and contours."""

SECTIONS = ()
STEPS = ()
