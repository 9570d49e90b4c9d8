"""Upwell's scripting interface. The wheel installs this file as the module `upwell`."""

from core import __version__ as __version__
from core.api import *  # noqa: F403
from core.api import __all__ as __all__
