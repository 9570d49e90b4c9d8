"""Build the Windows installer: py packaging\\build_installer.py

It needs python.org's 64-bit Python 3.11 to 3.13, and NSIS (winget install NSIS.NSIS). The pinned libraries go
into an environment of their own under build. On other systems it stops after the program folder.
"""

import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

HERE = Path(__file__).resolve().parent
ENVIRONMENT = HERE.parent / "build" / "environment"
WINDOWS = os.name == "nt"


def main() -> None:
    makensis = find_makensis() if WINDOWS else None
    python = ENVIRONMENT / ("Scripts/python.exe" if WINDOWS else "bin/python")
    venv.create(ENVIRONMENT, with_pip=True, symlinks=not WINDOWS)
    run(python, "-m", "pip", "install", "--quiet", "--requirement", HERE / "requirements.txt")
    run(python, HERE / "freeze.py")
    if makensis:
        run(makensis, "/V2", HERE / "installer.nsi")
    print(f"Built in {HERE.parent / 'dist'}")


def find_makensis() -> str:
    folders = (Path(os.environ.get(name, ""), "NSIS") for name in ("ProgramFiles(x86)", "ProgramFiles"))
    found = shutil.which("makensis") or shutil.which("makensis", path=os.pathsep.join(map(str, folders)))
    return found or sys.exit("NSIS is not installed. Install it with: winget install NSIS.NSIS")


def run(*command: str | Path) -> None:
    if subprocess.call(command):
        sys.exit(f"This step failed: {' '.join(map(str, command))}")


if __name__ == "__main__":
    main()
