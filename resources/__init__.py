"""Files that ship with Upwell."""

from pathlib import Path

FOLDER = Path(__file__).parent
MANUAL = FOLDER / "docs" if (FOLDER / "docs").is_dir() else FOLDER.parent / "docs"
"""A wheel and the installer carry the manual here; a checkout has it at the top."""
