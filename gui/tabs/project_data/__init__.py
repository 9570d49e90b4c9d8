"""The Project data tab."""

from gui.tabs.project_data.hull import HullPage
from gui.tabs.project_data.overview import OverviewPage
from gui.tabs.project_data.sea_states import SeaStatesPage
from gui.tabs.project_data.transfer_functions import TransferFunctionsPage

PAGES = (OverviewPage, SeaStatesPage, HullPage, TransferFunctionsPage)
