"""The manual's pictures, taken from the real window. All data in them are synthetic."""

import os
import subprocess
import tempfile
import time
from dataclasses import replace
from pathlib import Path

import numpy as np
from PIL import Image, ImageOps
from PySide6.QtTest import QTest

from core import api
from core.air_gap.deck.layout import DeckSettings, NamedPoint
from core.base.palette import BLUE, GREEN, ORANGE
from core.hydro.preparation import HydroSettings
from core.project.analyses.data import HINDCAST, HYDRO, RAO_FILE, RECORD
from core.project.example import example_project
from core.project.export.wamit import write_wamit
from gui.application import application
from gui.plots import export
from gui.plots.compass import PlatformSketch, towards
from gui.tabs import TABS
from gui.window.import_dialog import ImportDialog
from gui.window.main_window import MainWindow
from gui.window.report_dialog import ReportDialog
from tests.samples import write_nora10

PAGES = {
    "verdict": "Overview",
    "hull": "Hull",
    "contours": "Contours",
    "long-term": "Methods compared",
    "air-gap-map": "Map",
    "deck": "Deck",
    "air-gap-point": "Point",
    "design-wave": "Design wave",
    "limits": "Limiting sea states",
    "panel": "Panel",
}
REPORT_PAGES = 4


def make_images(folder):
    scratch = Path(tempfile.mkdtemp())
    os.environ["UPWELL_HOME"] = str(scratch)
    app = application()
    window = MainWindow()
    window.resize(1366, 730)
    window.show()

    def save(widget, name):
        QTest.qWait(100)
        while not window.bench.jobs.idle:
            time.sleep(0.02)
            app.processEvents()
        QTest.qWait(200)
        _save(widget.grab().toImage(), folder / f"{name}.png")

    save(window, "start")
    project = example_project()
    write_nora10(scratch / "synthetic_nora10.txt", project.result(HINDCAST))
    unmirrored = project.with_settings(HydroSettings(water_depth=175)).run([HYDRO]).result(HYDRO)
    write_wamit(unmirrored, scratch / "rig.4")
    for source, file, name in ((RECORD, "synthetic_nora10.txt", "sea-states"), (RAO_FILE, "rig.4", "raos")):
        dialog = ImportDialog(window, window.bench, source, [scratch / file])
        dialog.show()
        save(dialog, f"import-{name}")
        dialog.reject()

    window.bench.document.replace(project)
    for name, title in PAGES.items():
        if name == "deck":
            window.bench.document.set_settings(
                replace(project.settings(DeckSettings), named_points=(NamedPoint("Lifeboat", 48, 0),))
            )
        window.show_page(next(page for plan in TABS for page in plan.pages if page.title == title))
        save(window, name)
        if name == "deck":
            window.bench.document.replace(project)
    dialog = ReportDialog(window, window.bench, lambda: None)
    dialog.show()
    save(dialog, "report-dialog")
    dialog.reject()
    _draw_report(project, scratch, folder)
    _save(_conventions(), folder / "conventions.png")
    window.bench.jobs.shut_down()


def _conventions(heading=120.0, direction=250.0):
    sketch = PlatformSketch()
    sketch.title = "Seen from above"
    sketch.show_platform(heading, np.nan)
    sketch.legend.clear()
    travel = direction - 180
    sketch.arrow(towards(direction), 0.5 * towards(direction), "", BLUE)
    sketch.line(
        *np.transpose([(p.real, p.imag) for p in towards(np.array([direction, travel]))]), "", BLUE, 1, True
    )
    for radius, start, end, name, colour in (
        (0.93, 0, heading, f"Platform heading, {heading:g}°: the bearing of +x", ORANGE),
        (1.04, 0, direction, f"Direction, {direction:g}°: where the waves come from", BLUE),
        (0.6, heading, travel, f"Wave heading β, {heading - travel:g}°: from +x to where they go", GREEN),
    ):
        arc = radius * towards(np.linspace(start, end, 80))
        sketch.trace(arc[:-2], name, colour)
        sketch.arrow(arc[-3], arc[-1], "", colour)
    sketch.view.setRange(yRange=(-1.75, 1.25), padding=0)
    sketch.resize(520, 500)
    sketch.show()
    QTest.qWait(200)
    return export.image(sketch, 1.25)


def _draw_report(project, scratch, folder):
    api.write_report(project, scratch / "report.pdf")
    pages = ["-png", "-r", "80", "-l", str(REPORT_PAGES)]
    subprocess.run(["pdftoppm", *pages, scratch / "report.pdf", scratch / "page"], check=True)
    for number, page in enumerate(sorted(scratch.glob("page-*.png")), 1):
        with Image.open(page) as bare:
            framed = ImageOps.expand(bare, 1, "grey")
        framed.save(page)
        _shrink(page, folder / f"report-{number}.png")


def _save(image, path):
    assert image.save(str(path)), path
    if path.stem != "design-wave":  # Its smooth sea would come out in bands.
        _shrink(path, path)


def _shrink(source, path):
    """Keep 256 colours, which takes a third of the room."""
    with Image.open(source) as picture:
        colours = picture.convert("RGB")
    colours.quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=3, dither=Image.Dither.NONE).save(
        path, optimize=True
    )
