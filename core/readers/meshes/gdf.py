"""WAMIT's low-order geometry (.gdf): a title; ULEN and GRAV; ISX and ISY; NPAN; twelve numbers a panel."""

import re
from contextlib import suppress
from pathlib import Path

import numpy as np

from core.base.errors import InputError
from core.base.results import Notice, note, warning
from core.hydro.hull.imported import PanelMesh
from core.hydro.hull.panels import Panels
from core.readers.fortran import Records, leading_numbers
from core.readers.lengths import length_unit
from core.readers.meshes.numbered import unfolded
from core.readers.text import read_text
from core.readers.wamit_inputs import beside, in_folder, read_options, read_potential_control

_HIGHER_ORDER = (
    "this is a higher-order file (ILOWHI = 1), whose curved patches cannot be used. Set ILOWGDF in the .cfg "
    "and run WAMIT: it then writes the hull as flat panels to a file that ends in _low.gdf."
)
_DIPOLES = (
    "the mesh has dipole panels ({}), which stand for thin plates and cannot be solved. Give the plates a "
    "thickness and panels on both faces, or take them out."
)


def read_gdf(path: Path) -> PanelMesh:
    """Like WAMIT, ignore what follows a panel's twelfth number on its line, and all after the last panel."""
    file = read_text(path)
    records, notices = Records(file), list[Notice]()
    if len(records.lines) < 3:
        raise file.error("this is not a .gdf file, which has four lines of heading and then the panels.")
    scale, gravity = _heading(records, "ULEN", "GRAV")
    if scale < 0 and len(leading_numbers(records.next_line)) == 1:
        raise file.error("it only lists the .gdf of each of several bodies. Choose the platform's own.")
    symmetric = _heading(records, "ISX", "ISY")
    if any(flag not in (0, 1) for flag in symmetric):
        raise file.error("ISX and ISY must each be 0 or 1. Walls are not supported.", records.lines[1][0])
    corners = np.reshape(_coordinates(records, notices), (-1, 4, 3))
    _refuse_dipoles(records, path)
    metres = length_unit(file.error, gravity, notices)
    if height := _height_of_origin(path):
        corners[..., 2] += height
        notices.append(
            note(f"The mesh's origin is put at z = {height * metres:g} m, as XBODY in the .pot has it.")
        )
    return unfolded(file, Panels(metres * corners), np.flatnonzero(symmetric).tolist(), notices)


def _height_of_origin(path: Path) -> float:
    """The panels are in the body's axes, which a .pot beside them may place above or below still water."""
    heights, name = set(), path.name.lower()
    for file in path.parent.iterdir():
        if file.suffix.lower() == ".pot":
            with suppress(InputError):
                control = read_potential_control(file)
                names = [known.lower() for known in control.geometries or [f"{file.stem}.gdf"]]
                if file.stem == path.stem and len(names) == 1 and not in_folder(path.parent, names[0]):
                    names = [name]  # The run's files have been renamed.
                heights |= {
                    body[2] for known, body in zip(names, control.bodies, strict=True) if known == name
                }
    return heights.pop() if len(heights) == 1 else 0.0


def _heading(records: Records, *names: str) -> list[float]:
    number, line = records.lines[records.position]
    if len(leading_numbers(line)) < len(names):
        raise records.file.error(
            f"found {line.strip()[:40]!r} where {' and '.join(names)} should be.", number
        )
    return records.read(len(names), " and ".join(names))


def _coordinates(records: Records, notices: list[Notice]) -> list[float]:
    """A higher-order file has NPATCH and IGDEF in the place of NPAN. With IGDEF = 0 its patches are flat."""
    file, line = records.file, records.next_line
    count = records.whole("the number of panels")
    kind = next(iter(leading_numbers(line)[1:]), 0)
    is_labelled = bool(re.search("NPATCH|IGDEF", line.upper()))
    if kind < 0 or (kind and is_labelled):
        raise file.error(_HIGHER_ORDER)
    if count < 1:
        raise file.error("it declares no panels.")
    if is_labelled:
        notices.append(
            warning(
                "This is a higher-order file of flat patches (IGDEF = 0). Each is taken as one panel, which "
                "is too coarse to solve: set the largest panel (panel_mesh.largest_panel)."
            )
        )
    rows = [leading_numbers(text) for _, text in records.lines[records.position :]]
    found = sum(map(len, rows))
    if kind in (1, 2) and len(rows) and len(rows[0]) < 3:  # B-splines and MultiSurf begin with their sizes.
        raise file.error(_HIGHER_ORDER)
    if found == 12 * count and max(map(len, rows)) > 12:  # Some programs write several panels to a line.
        records.position = len(records.lines)
        return [value for row in rows for value in row]
    try:
        return [value for _ in range(count) for value in records.read(12, "a panel's coordinates")]
    except InputError:
        if kind:
            raise file.error(_HIGHER_ORDER) from None
        if records.next_line:
            raise
        raise file.error(
            f"it declares {count} panels, which need {12 * count} numbers, but has {found}. It may be cut off."
        ) from None


def _refuse_dipoles(records: Records, path: Path) -> None:
    """Version 7 lists them in the .cfg. Version 6 counts them after the last panel, and then gives them."""
    options = read_options(configuration := beside(path, ".cfg"))
    if configuration and options.get("NPDIPOLE", "NPDIPOLE(1)"):
        raise records.file.error(_DIPOLES.format(f"NPDIPOLE in {configuration.name}"))
    count = leading_numbers(records.next_line)
    if len(count) == 1 and count[0] > 0:
        following = sum(len(leading_numbers(line)) for _, line in records.lines[records.position + 1 :])
        if following >= 12 * count[0]:
            raise records.file.error(_DIPOLES.format(f"NPAND = {count[0]:g}"))
