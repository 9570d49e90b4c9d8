"""The tabs, in the order of work."""

from gui.tabs import air_gap, project_data

TABS = (project_data.TAB, air_gap.TAB)
