"""The tabs, in the order of work."""

from gui.pages.tab import TabPlan
from gui.work.preselecting import preselect_response

TABS = (
    TabPlan("Project data", "project_data", "input-formats.md"),
    TabPlan("Metocean fit", "metocean", "metocean.md"),
    TabPlan("Contours", "contours", "metocean.md"),
    TabPlan("Long-term / POT", "long_term", "long-term.md", preselect_response),
    TabPlan("Air-gap map", "air_gap", "air-gap.md"),
    TabPlan("Slam / structure", "slam", "slam.md"),
)
