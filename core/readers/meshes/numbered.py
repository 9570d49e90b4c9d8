"""Meshes whose panels name numbered nodes: Nemoh's .mar or .dat, and HAMS's .pnl."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from core.base.results import Notice, note
from core.hydro.hull.imported import PanelMesh
from core.hydro.hull.panels import Panels
from core.readers.fortran import leading_numbers
from core.readers.text import TextFile

Row = tuple[int, list[float]]
"""A line's number in the file, and the numbers that it holds."""


def read_nemoh_mesh(file: TextFile) -> PanelMesh:
    """The flag of symmetry about y = 0 is the first line's second number. Nodes and panels each end with a 0."""
    rows = _rows(file)
    ends = [index for index, (_, row) in enumerate(rows) if index and row[0] == 0]
    if len(ends) < 2 or len(rows[0][1]) < 2 or rows[0][1][1] not in (0, 1):
        raise file.error(
            "this is not a whole Nemoh mesh, which has a line of heading, the nodes, a row of zeros, the panels "
            "and another row of zeros. It may be cut off."
        )
    nodes = _nodes(file, rows[1 : ends[0]])
    return assembled(file, nodes, rows[ends[0] + 1 : ends[1]], [1] if rows[0][1][1] else [])


def read_hams_mesh(file: TextFile) -> PanelMesh:
    """The first numbers count the panels and nodes, and flag the symmetries about x = 0 and y = 0."""
    rows = _rows(file)
    if not rows or len(rows[0][1]) != 4 or not set(rows[0][1][2:]) <= {0, 1}:
        raise file.error("this is not HAMS's mesh, which begins with its numbers of panels and nodes.")
    panel_count, node_count, *symmetric = map(int, rows[0][1])
    if len(rows) != 1 + node_count + panel_count:
        raise file.error(
            f"it declares {node_count} nodes and {panel_count} panels, but has {len(rows) - 1} rows for them. "
            "It may be cut off."
        )
    faces = [(line, row[2:]) for line, row in rows[1 + node_count :]]
    return assembled(file, _nodes(file, rows[1 : 1 + node_count]), faces, np.flatnonzero(symmetric).tolist())


def assembled(
    file: TextFile,
    nodes: Mapping[float, Sequence[float]],
    faces: Iterable[Row],
    mirrors: Iterable[int],
    notices: Iterable[Notice] = (),
) -> PanelMesh:
    """The mesh, in metres, whose `faces` name three or four `nodes`. `mirrors` are the axes to reflect along."""
    corners = []
    for line, face in faces:
        if len(face) not in (3, 4):
            raise file.error(f"the panel names {len(face)} nodes, where three or four belong.", line)
        if missing := [node for node in face if node not in nodes]:
            raise file.error(f"the panel names node {missing[0]:g}, which the file does not have.", line)
        corners.append([nodes[node] for node in (*face, face[-1])[:4]])
    if not corners:
        raise file.error("it has no panels. It may be cut off.")
    return unfolded(
        file, Panels(np.array(corners)), mirrors, [note("The mesh is taken to be in metres."), *notices]
    )


def unfolded(file: TextFile, panels: Panels, mirrors: Iterable[int], notices: list[Notice]) -> PanelMesh:
    """The whole hull, from the part that a file holds. `mirrors` has 0 for the plane x = 0, and 1 for y = 0."""
    for axis in mirrors:
        panels = panels.with_image(axis)
        notices.append(note(f"The mesh is mirrored in {'xy'[axis]} = 0, as its file declares."))
    return PanelMesh(panels, notices=tuple(notices), sources=(file.source,))


def _rows(file: TextFile) -> list[Row]:
    """The lines that begin with a number."""
    numbered = enumerate((leading_numbers(text) for _, text in file.lines()), 1)
    return [(line, row) for line, row in numbered if row]


def _nodes(file: TextFile, rows: Sequence[Row]) -> dict[float, list[float]]:
    for line, row in rows:
        if len(row) != 4:
            raise file.error(f"found {len(row)} numbers where a node's number, x, y and z belong.", line)
    return {row[0]: row[1:] for _, row in rows}
