"""The tabs, in the order of work."""

from gui.tabs import air_gap, contours, long_term, metocean, project_data, slam

TABS = [area.TAB for area in (project_data, metocean, contours, long_term, air_gap, slam)]
