"""Build the program folder dist/Upwell with the Python that runs this, which must have requirements.txt."""

import os
import re
import struct
import sys
from importlib import metadata
from pathlib import Path

import PyInstaller.__main__
from packaging.requirements import Requirement
from PySide6.QtCore import QBuffer, Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
MADE = ROOT / "build" / "freeze"
ICON_SIZES = (16, 24, 32, 48, 64, 256)

QT_NOTICE = """\
Upwell uses Qt and Qt for Python under the GNU Lesser General Public License, version 3. They are separate
libraries in _internal/PySide6, which you may replace with your own builds. The licence is at
https://www.gnu.org/licenses/lgpl-3.0.html, and the source code at https://download.qt.io.
"""


def main() -> None:
    MADE.mkdir(parents=True, exist_ok=True)
    (MADE / "upwell.ico").write_bytes(icon())
    (MADE / "version.txt").write_text(version_details(version()), encoding="utf-8")
    (MADE / "version.nsh").write_text(f'!define VERSION "{version()}"\n', encoding="utf-8")
    places = ["--distpath", str(ROOT / "dist"), "--workpath", str(MADE / "work")]
    PyInstaller.__main__.run([str(HERE / "upwell.spec"), "--noconfirm", "--log-level", "WARN", *places])
    (ROOT / "dist" / "Upwell" / "THIRD-PARTY-NOTICES.txt").write_text(notices(), encoding="utf-8")


def version() -> str:
    return re.findall(r'__version__ = "(.+)"', (ROOT / "core" / "__init__.py").read_text(encoding="utf-8"))[0]


def icon() -> bytes:
    """The logo as a Windows icon, which is a directory of PNG images."""
    renderer, images = QSvgRenderer(str(ROOT / "resources" / "upwell.svg")), []
    for size in ICON_SIZES:
        image, buffer = QImage(size, size, QImage.Format.Format_ARGB32), QBuffer()
        image.fill(Qt.GlobalColor.transparent)
        with QPainter(image) as painter:
            renderer.render(painter)
        image.save(buffer, "PNG")  # type: ignore[call-overload]
        images.append(bytes(buffer.data().data()))
    directory, offset = struct.pack("<3H", 0, 1, len(images)), 6 + 16 * len(images)
    for size, png in zip(ICON_SIZES, images, strict=True):
        directory += struct.pack("<4B2H2I", size % 256, size % 256, 0, 0, 1, 32, len(png), offset)
        offset += len(png)
    return directory + b"".join(images)


def version_details(version: str) -> str:
    """In the notation that PyInstaller reads."""
    numbers = (*map(int, version.split(".")), 0)
    texts = {
        "FileDescription": "Upwell",
        "ProductName": "Upwell",
        "FileVersion": version,
        "ProductVersion": version,
    }
    strings = ", ".join(f"StringStruct({key!r}, {text!r})" for key, text in texts.items())
    return (
        f"VSVersionInfo(ffi=FixedFileInfo(filevers={numbers}, prodvers={numbers}), kids=["
        f"StringFileInfo([StringTable('040904B0', [{strings}])]), "
        "VarFileInfo([VarStruct('Translation', [1033, 1200])])])"
    )


def notices() -> str:
    """The licences of Python and of every package in the folder, as they state them."""
    parts = ["Upwell is distributed with the software below.\n", QT_NOTICE]
    homes = (Path(sys.base_prefix), Path(os.__file__).parent)
    python = next((home / "LICENSE.txt" for home in homes if (home / "LICENSE.txt").is_file()), None)
    parts.append(_section(f"Python {sys.version.split()[0]}", [python] if python else [], "PSF-2.0"))
    for package in sorted(_packages(), key=lambda package: package.name.lower()):
        names = (
            file for file in package.files or () if re.search("licen[cs]e|copying|notice", str(file), re.I)
        )
        files = [Path(str(file.locate())) for file in names if file.suffix not in (".py", ".pyc")]
        stated = package.metadata.get_all("License-Expression") or package.metadata.get_all("License") or [""]
        parts.append(_section(f"{package.name} {package.version}", files, stated[0]))
    return "\n".join(parts)


def _packages() -> list[metadata.Distribution]:
    lines = (HERE / "requirements.txt").read_text(encoding="utf-8").splitlines()
    waiting, found = [Requirement(line) for line in lines if not line.startswith("#")], {}
    while waiting:
        requirement = waiting.pop()
        if requirement.marker is None or requirement.marker.evaluate({"extra": ""}):
            package = metadata.distribution(requirement.name)
            if package.name not in found:
                found[package.name] = package
                if package.name.lower() != "pyinstaller":  # Only its start-up code is in the folder.
                    waiting += map(Requirement, package.requires or ())
    return list(found.values())


def _section(title: str, files: list[Path], stated: str) -> str:
    texts = dict.fromkeys(
        file.read_text(encoding="utf-8", errors="replace") for file in files if file.is_file()
    )
    return "\n".join(["=" * 100, title, "=" * 100, *(texts or [f"Licence: {stated}\n"])])


if __name__ == "__main__":
    main()
