"""How soon the window appears, against a bare pyqtgraph window. Needs a screen."""

import os
import subprocess
import sys
import tempfile

from core.project.example import example_project
from tests.benchmarks.timing import best_time, finish, show

# Each leaves as soon as its first plot has been painted.
_LEAVE = """
import os, pyqtgraph as pg
paint = pg.GraphicsView.paintEvent
pg.GraphicsView.paintEvent = lambda *arguments: (paint(*arguments), os._exit(0))
"""
BARE = _LEAVE + "app = pg.mkQApp(); window = pg.PlotWidget(); window.show(); app.exec()"
UPWELL = _LEAVE + "from gui.command import main; main([])"


def main():
    environment = {**os.environ, "UPWELL_HOME": tempfile.mkdtemp()}
    environment.pop("PYTHONDONTWRITEBYTECODE", None)
    bare, ours = (
        best_time(
            lambda code=code: subprocess.run([sys.executable, "-c", code], check=True, env=environment), 9
        )
        for code in (BARE, UPWELL)
    )
    show("Upwell's window, from start to first paint", ours, "s")
    show("A bare pyqtgraph window", bare, "s")
    show("  times as long", ours / bare, at_most=1.5)
    show("Making the example, with all its analyses", best_time(example_project, 2), "s")
    finish()


if __name__ == "__main__":
    main()
