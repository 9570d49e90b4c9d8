"""Where unexpected errors are written."""

import os
import sys
import time
import traceback
from contextlib import suppress
from pathlib import Path

import platformdirs

from core import __version__


def user_folder() -> Path:
    """Upwell's own folder for this user. UPWELL_HOME overrides it."""
    if chosen := os.environ.get("UPWELL_HOME"):
        return Path(chosen)
    return platformdirs.user_state_path("Upwell", appauthor=False)


def log_unexpected(error: BaseException) -> str:
    """Write the traceback to the log, and give the message for the user."""
    path = user_folder() / "errors.log"
    message = f"An unexpected error occurred, which is a fault in Upwell: {type(error).__name__}: {error}"
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("a", encoding="utf-8") as file:
            print(f"{time.strftime('%Y-%m-%d %H:%M:%S')} Upwell {__version__} on {sys.platform}", file=file)
            traceback.print_exception(error, file=file)
        message += f"\nThe details are in {path}."
    return message
