"""Start Upwell, or its tests, from a checkout. Needs only Python 3.11 or later.

python packaging/launch.py              open the example project
python packaging/launch.py test [...]   run the tests; further arguments go to pytest
python packaging/launch.py ARGUMENTS    the same as: upwell ARGUMENTS

The first start installs what Upwell needs into .venv, in the checkout. It touches nothing else.
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
EXTRAS = "test"
OLDEST_PYTHON = (3, 11)

_LIBRARY_CHECK = "import sys, gui.command; sys.exit(gui.command.missing_libraries_advice() or None)"


def main(arguments: "list[str]") -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"Upwell needs Python 3.11 or later, and this is {sys.version.split()[0]}.")
    install()
    if arguments[:1] != ["test"]:
        return subprocess.call([PYTHON, "-m", "gui", *(arguments or ["--example"])])
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    return subprocess.call([PYTHON, "-c", _LIBRARY_CHECK]) or subprocess.call(
        [PYTHON, "-m", "pytest", *arguments[1:]], cwd=ROOT
    )


def install() -> None:
    """Make the environment, unless it was made from this pyproject.toml in this place."""
    stamp = ENVIRONMENT / "upwell-installed"
    state = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + f"{ROOT}{EXTRAS}".encode()).hexdigest()
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == state:
        return
    print(f"Installing what Upwell needs into {ENVIRONMENT}. This takes a few minutes, once.", flush=True)
    venv.create(ENVIRONMENT, clear=True, symlinks=os.name != "nt")
    if subprocess.call([PYTHON, "-m", "ensurepip"], stdout=subprocess.DEVNULL):
        sys.exit("This Python cannot install pip. On Debian or Ubuntu: sudo apt-get install python3-venv")
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if subprocess.call([*pip, "--editable", f".[{EXTRAS}]"], cwd=ROOT):
        sys.exit("The installation failed: see pip's message above. Check the network, and try again.")
    stamp.write_text(state)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
