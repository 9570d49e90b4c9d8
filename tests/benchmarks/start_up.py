"""How soon the window appears, against a bare pyqtgraph window. Needs a screen."""

import os
import subprocess
import sys
import tempfile

from core.project.example import assessed_example, example_project
from tests.benchmarks.timing import best_time, finish, show

BARE = "import pyqtgraph as pg; app = pg.mkQApp(); window = pg.PlotWidget(); window.show(); app.exec()"
UPWELL = "from gui.command import main; main([])"


def until_painted(module, widget, code):
    """Seconds from starting Python until a widget of this class has been painted."""
    leaving = (
        f"import os\nfrom {module} import {widget} as kind\npaint = kind.paintEvent\n"
        "kind.paintEvent = lambda *arguments: (paint(*arguments), os._exit(0))\n"
    )
    environment = {**os.environ, "UPWELL_HOME": tempfile.mkdtemp()}
    environment.pop("PYTHONDONTWRITEBYTECODE", None)
    return best_time(
        lambda: subprocess.run([sys.executable, "-c", leaving + code], check=True, env=environment), 1
    )


def main():
    trials = [
        ("pyqtgraph", "GraphicsView", BARE),
        ("PySide6.QtWidgets", "QMainWindow", UPWELL),
        ("pyqtgraph", "GraphicsView", UPWELL),
    ]
    bare, window, page = map(
        min, zip(*([until_painted(*trial) for trial in trials] for _ in range(12)), strict=True)
    )
    show("A bare pyqtgraph window", bare, "s")
    show("Upwell's window, with its menus and tabs", window, "s")
    show("  times as long", window / bare, at_most=1.5)
    show("The same, with its first page drawn", page, "s")
    show("  times as long", page / bare)
    show("Making the example, until its verdict", best_time(assessed_example, 2), "s")
    show("Making the example, with all its analyses", best_time(example_project, 2), "s")
    finish()


if __name__ == "__main__":
    main()
