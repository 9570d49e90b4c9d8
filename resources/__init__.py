"""Files that ship with Upwell."""

from pathlib import Path

FOLDER = Path(__file__).parent
