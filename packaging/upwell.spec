# PyInstaller's recipe for the program folder. Run it through freeze.py, which makes the files that it names.
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files

root = Path(SPECPATH).parent
made = root / "build" / "freeze"

datas = [
    *((str(file), "resources") for file in (root / "resources").iterdir() if file.suffix in (".npz", ".svg")),
    (str(root / "docs"), "resources/docs"),
    *collect_data_files("pyqtgraph", includes=["colors/maps/*", "icons/*"]),
    *collect_data_files("docx", includes=["templates/*.xml", "templates/default.docx"]),
    # python-docx reaches those through parts/.., so that folder must be there.
    *collect_data_files("docx", includes=["parts/__init__.py"], include_py_files=True),
]

analysis = Analysis(
    [str(root / "gui" / "__main__.py")],
    pathex=[str(root)],
    datas=datas,
    # These are loaded by name, on first use.
    hiddenimports=[
        *(f"scipy.{name}" for name in "fft integrate interpolate io linalg ndimage optimize signal sparse".split()),
        *(f"scipy.{name}" for name in "spatial special stats".split()),
        *(f"gui.tabs.{package.parent.name}" for package in (root / "gui" / "tabs").glob("*/__init__.py")),
        "h5netcdf",
    ],
    excludes=[
        *"capytaine IPython pytest setuptools tkinter vtk".split(),
        *"pyqtgraph.examples pyqtgraph.opengl PySide6.QtNetwork".split(),
        # The report only draws PNG images, and reads and writes plain XML.
        *"matplotlib.pyplot matplotlib.backends.qt_compat pandas.plotting._matplotlib".split(),
        *"lxml.html lxml.isoschematron lxml.objectify".split(),
        *"PIL._avif PIL._imagingcms PIL._webp PIL.ImageQt PIL.ImageTk".split(),
    ],
    hooksconfig={"matplotlib": {"backends": ["Agg"]}},
)
unused = ("opengl32sw", "translations", "Qt6Pdf", "Qt6Qml", "Qt6Quick", "Qt6VirtualKeyboard")
unused += ("DejaVuSerif", "pdfcorefonts", "sample_data", "mpl-data/fonts/afm", "mpl-data/images", "reportlab/fonts")
analysis.binaries, analysis.datas = (
    [entry for entry in entries if not any(part in Path(entry[0]).as_posix() for part in unused)]
    for entries in (analysis.binaries, analysis.datas)
)

archive = PYZ(analysis.pure)
details = {"icon": str(made / "upwell.ico"), "version": str(made / "version.txt")} if sys.platform == "win32" else {}
programs = [
    EXE(archive, analysis.scripts, exclude_binaries=True, name=name, console=console, upx=False, **details)
    for name, console in (("upwell", True), ("upwell-window", False))
]
COLLECT(*programs, analysis.binaries, analysis.datas, name="Upwell", upx=False)
