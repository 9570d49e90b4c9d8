"""From a panel mesh as a file gives it to the wetted surface of a floating hull."""

from dataclasses import dataclass

import numpy as np

from core.base.arrays import Floats
from core.base.errors import InputError
from core.base.results import Notice, Quantity, Result, note, warning
from core.base.wording import counted, grouped
from core.hydro.hull.hydrostatics import volumes
from core.hydro.hull.panels import Panels, patch
from core.hydro.hull.settings import MeshSettings
from core.hydro.hull.waterline import enclosed_area, waterlines

_ON_SURFACE = 1e-3  # m
_LEAK_NOTICED = 0.005
_LEAK_REFUSED = 0.03
_GAP_NOTICED = 0.01  # Of the waterplane.
_MOST_PANELS = 100_000


@dataclass(frozen=True, eq=False)
class PanelMesh(Result):
    """The whole hull in metres, with the file's symmetries unfolded."""

    panels: Panels

    def summary(self) -> list[Quantity]:
        corners = self.panels.corners.reshape(-1, 3)
        low, high = corners.min(axis=0), corners.max(axis=0)
        return [
            Quantity("panel_mesh.panels", "Panels in the file, unfolded", len(self.panels)),
            Quantity("panel_mesh.length", "Length along x", high[0] - low[0], "m", 2),
            Quantity("panel_mesh.breadth", "Breadth along y", high[1] - low[1], "m", 2),
            Quantity("panel_mesh.lowest", "Lowest z", low[2], "m", 2),
            Quantity("panel_mesh.highest", "Highest z", high[2], "m", 2),
        ]


def wetted_surface(mesh: Panels, settings: MeshSettings, notices: list[Notice]) -> Panels:
    """What lies under water, facing the water, and as fine as asked. Refuses a surface that holds no volume."""
    panels = _facing_the_water(_below_the_surface(mesh, settings.draught, notices), notices)
    if settings.largest_panel is None:
        return panels
    finer = refined(panels, settings.largest_panel)
    notices.append(
        note(
            f"The {grouped(len(panels))} wetted panels are divided into {grouped(len(finer))}, with sides of "
            f"at most {settings.largest_panel:g} m. The hull keeps the facets of its file."
        )
    )
    return finer


def refined(panels: Panels, size: float) -> Panels:
    """Divide each panel evenly in both directions, until no side is longer than `size` [m]."""
    corners = _tips_last(panels.corners)
    sides = np.linalg.norm(np.roll(corners, -1, axis=1) - corners, axis=2)
    parts = np.ceil(np.maximum(sides[:, :2], sides[:, 2:]) / size - 1e-6).clip(min=1)
    if parts.prod(axis=1).sum() > _MOST_PANELS:
        raise InputError(
            f"Sides of at most {size:g} m give more than {grouped(_MOST_PANELS)} panels. Raise the largest panel."
        )
    pieces = []
    for (first, second, third, fourth), counts in zip(corners, parts.astype(int), strict=True):
        near, far = np.linspace(first, second, counts[0] + 1), np.linspace(fourth, third, counts[0] + 1)
        pieces.append(patch(np.linspace(near, far, counts[1] + 1, axis=1)))
    return Panels(np.concatenate(pieces))


def _tips_last(corners: Floats) -> Floats:
    """Make each triangle repeat the corner opposite its shortest side, so that it divides into trapezoids."""
    corners = corners.copy()
    is_distinct = (corners != np.roll(corners, -1, axis=1)).any(axis=2)
    is_triangle = is_distinct.sum(axis=1) == 3
    starts = corners[is_triangle][is_distinct[is_triangle]].reshape(-1, 3, 3)
    ends = np.roll(starts, -1, axis=1)
    # Sides of one length are told apart by their place, in a way that treats mirror images alike.
    rank = np.linalg.norm(ends - starts, axis=2).round(6) + 1e-10 * np.abs(starts + ends) @ [1, 0.7, 0.3]
    order = (rank.argmin(axis=1)[:, None] + [0, 1, 2, 2]) % 3
    corners[is_triangle] = np.take_along_axis(starts, order[..., None], axis=1)
    return corners


def _below_the_surface(mesh: Panels, draught: float | None, notices: list[Notice]) -> Panels:
    corners = mesh.corners.copy()
    height = corners[..., 2]
    if draught is not None:
        height += mesh.draught - draught
    height[np.abs(height) < _ON_SURFACE] = 0
    if height.min() >= 0:
        raise InputError(
            "No part of the panel mesh lies below z = 0, which is still water. Give its draught."
        )
    if height.max() < 0:
        raise InputError(
            f"The panel mesh ends {-height.max():.3g} m below still water, so it has no waterline. Reduce "
            "its draught, or extend the mesh."
        )
    wet, dry = (height < 0).any(axis=1), (height > 0).any(axis=1)
    if not wet.all():
        notices.append(note(f"Left out {counted(int((~wet).sum()), 'panel')} in or above the surface."))
    if (wet & dry).any():
        notices.append(note(f"Cut {counted(int((wet & dry).sum()), 'panel')} at the waterline."))
        notices += _level_warnings(height) if draught is None else []
    cut = [piece for panel in corners[wet & dry] for piece in _under_water(panel)]
    panels = Panels(np.concatenate([corners[wet & ~dry], np.reshape(cut, (-1, 4, 3))]))
    panels = panels[panels.area > 1e-8 * panels.area.max()]
    if not len(panels):
        raise InputError("The panels of the mesh have no area.")
    if len(np.unique(panels.centre.round(4) + 0.0, axis=0)) < len(panels):
        raise InputError(
            "Some panels of the mesh lie on top of each other. Remove the doubles, and check that a file "
            "which declares a plane of symmetry holds one side only."
        )
    return panels


def _level_warnings(height: Floats) -> list[Notice]:
    """A wetted mesh in the body's own axes has no edge at z = 0, and its sides all end at one level above it."""
    low, high, top = height.min(axis=1), height.max(axis=1), height.max()
    crossing, edging = ((low < 0) & (high > 0)).sum(), ((low < 0) & (high == 0)).sum()
    ending = ((high > top - _ON_SURFACE) & (low < top - _ON_SURFACE)).sum()
    if edging >= crossing or ending < 0.8 * crossing:
        return []
    return [
        warning(
            f"The mesh has no edge at z = 0, and ends level at z = {top:.4g} m, which may be its waterline. Its "
            f"draught is taken as {-low.min():.4g} m: enter that, or {top - low.min():.4g} m (panel_mesh.draught)."
        )
    ]


def _under_water(panel: Floats) -> list[Floats]:
    """What is left of a panel has three to six corners, and so makes one panel or two."""
    kept = []
    for start, end in zip(panel, np.roll(panel, -1, axis=0), strict=True):
        if start[2] <= 0:
            kept.append(start)
        if start[2] * end[2] < 0:
            kept.append((start + (end - start) * start[2] / (start[2] - end[2])) * [1, 1, 0])
    fan = np.array([[0, 1, 2, 3], [0, 3, 4, 5]][: 1 + (len(kept) > 4)])
    return list(np.array(kept)[np.minimum(fan, len(kept) - 1)])


def _facing_the_water(panels: Panels, notices: list[Notice]) -> Panels:
    if volumes(panels).sum() < 0:
        notices.append(note("The panels faced into the hull, and have been turned round."))
        panels = panels.flipped()
    found = volumes(panels)
    # Round a closed hull the horizontal areas cancel, which also shows a hole in a plane through the origin.
    sideways = panels.triangle_areas[..., :2].reshape(-1, 2)
    leak = np.inf
    if found.min() > 0:
        leak = max(np.ptp(found) / found.max(), *np.abs(sideways.sum(axis=0)) / np.abs(sideways).sum(axis=0))
    evidence = f"its volume comes to {found[0]:.0f}, {found[1]:.0f} and {found[2]:.0f} m³ along x, y and z"
    advice = (
        "Look for missing panels, panels that face inwards, thin plates (dipoles), and a plane of symmetry "
        "that is not declared."
    )
    if leak > _LEAK_REFUSED:
        raise InputError(f"The panel mesh is not closed below the waterline: {evidence}. {advice}")
    if gaps := _gap_warnings(panels):
        notices += gaps
    elif leak > _LEAK_NOTICED:
        notices.append(warning(f"The panel mesh is not quite closed: {evidence}. {advice}"))
    return panels


def _gap_warnings(panels: Panels) -> list[Notice]:
    """Seen from below, a closed hull covers just the area inside its waterlines.

    A gap in a level face can be nothing beside the volume, and still be much of a small waterplane.
    """
    by_flux = -float(panels.triangle_areas[..., 2].sum())
    inside = sum(enclosed_area(line) for line in waterlines(panels))
    if abs(by_flux - inside) <= _GAP_NOTICED * abs(inside):
        return []
    return [
        warning(
            f"The panel mesh is not closed: its panels give a waterplane of {by_flux:.4g} m², but its "
            f"waterlines enclose {inside:.4g} m². Heave and the natural periods may be far off. Look for a gap "
            "or an overlap in level faces, as round the columns' feet."
        )
    ]
