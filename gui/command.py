"""The `upwell` command. Qt is imported only once a window is wanted."""

import argparse
import ctypes
import gc
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from core import __version__

# What Qt loads on Linux, with the Debian and Ubuntu package of each.
_QT_LIBRARIES = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libfontconfig.so.1": "libfontconfig1",
    "libdbus-1.so.3": "libdbus-1-3",
    "libxkbcommon.so.0": "libxkbcommon0",
}
_X11_LIBRARIES = {
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-shape.so.0": "libxcb-shape0",
}


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = sys.argv[1:] if arguments is None else arguments
    if arguments and arguments[0] == "run":
        return _run_batch(arguments[1:])
    options = _parser().parse_args(arguments)
    if not _has_screen():
        if options.example:
            print("There is no screen, so the example runs in batch.\n", flush=True)
            return _run_batch(["--example"])
        print("upwell: there is no screen. Use: upwell run FILE --out DIR", file=sys.stderr)
        return 2
    if advice := missing_libraries_advice():
        print(f"upwell: {advice}", file=sys.stderr)
        return 2
    gc.disable()  # It only slows the imports down. The window then runs the collector itself.
    _suit_qt_to_wine()

    from gui.application import run_window

    return run_window(options.file, options.example)


def missing_libraries_advice() -> str:
    """What to install if Qt cannot start here; otherwise empty."""
    if sys.platform != "linux" or getattr(sys, "frozen", False):
        return ""
    platform = os.environ.get("QT_QPA_PLATFORM") or (
        "wayland" if os.environ.get("WAYLAND_DISPLAY") else "xcb"
    )
    wanted = _QT_LIBRARIES | (_X11_LIBRARIES if platform == "xcb" else {})
    packages = [package for library, package in wanted.items() if not _loads(library)]
    if not packages:
        return ""
    return (
        "Qt needs system libraries that are missing. On Debian or Ubuntu, install them with:\n"
        f"  sudo apt-get install {' '.join(packages)} fonts-dejavu-core"
    )


def _run_batch(arguments: Sequence[str]) -> int:
    from core import cli

    return cli.main(arguments)


def _suit_qt_to_wine() -> None:
    """Wine, under which the installer is tested, aborts when Qt asks it for the desktop's theme."""
    if sys.platform == "win32" and hasattr(ctypes.windll.ntdll, "wine_get_version"):
        from PySide6.QtGui import QGuiApplication

        QGuiApplication.setDesktopSettingsAware(False)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        "upwell",
        description="Air gap and wave impact of semi-submersibles.",
        epilog="To run with no window: upwell run FILE --out DIR (see upwell run --help).",
    )
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE", help="a project or study to open")
    parser.add_argument("--example", action="store_true", help="open the example project")
    parser.add_argument("--version", action="version", version=f"Upwell {__version__}")
    return parser


def _has_screen() -> bool:
    names = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    return sys.platform in ("win32", "darwin") or any(os.environ.get(name) for name in names)


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True
