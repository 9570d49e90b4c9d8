"""Completing the headings of a platform that is symmetric about y = 0."""

from dataclasses import replace

import numpy as np
import scipy

from core.base.arrays import Integers
from core.base.errors import InputError
from core.base.results import Notice, note, warning
from core.base.wording import counted, listed
from core.hydro.axes import in_global_axes
from core.hydro.database import NO_POINTS, PITCH, ROLL, SURGE, SWAY, DeckPoints, RaoDatabase

_SIGNS = np.array([1, -1, 1, -1, 1, -1])
_SAME_PLACE = 0.02  # m
_SAME_HEADING = 0.01  # deg
_LARGEST_ASYMMETRY = 0.1


def mirrored(database: RaoDatabase) -> RaoDatabase:
    """Add heading −β for each β that lacks it: (x, y) becomes (x, −y); sway, roll and yaw change sign."""
    images = -database.heading % 360
    apart = np.abs((images[:, None] - database.heading + 180) % 360 - 180)
    new = apart.min(axis=1) > _SAME_HEADING
    if not new.any():
        return replace(database, notices=(*database.notices, note("Mirroring adds no heading.")))

    partner = _partners(database.points)
    paired = partner >= 0
    notices = [note(f"Mirroring about y = 0 added {counted(int(new.sum()), 'heading')}.")]
    if len(paired) and not paired.any():
        raise InputError(
            "The elevations cannot be mirrored, since no deck point (x, y) has a partner at (x, −y). "
            "Compute points on both sides, or all headings, or turn mirroring off."
        )
    if not paired.all():
        notices.append(
            warning(
                f"Left out {counted(int((~paired).sum()), 'deck point')} with no partner across the plane "
                f"of symmetry to mirror from: {listed(database.points.number[~paired])}."
            )
        )
    notices += _asymmetry_warnings(database)

    heading = np.r_[database.heading, images[new]]
    order = np.argsort(heading)
    elevation = [database.elevation[..., paired], database.elevation[new][..., partner[paired]]]
    return replace(
        database,
        heading=heading[order],
        motions=np.concatenate([database.motions, database.motions[new] * _SIGNS])[order],
        points=database.points[paired],
        elevation=np.ascontiguousarray(np.concatenate(elevation)[order]),
        notices=(*database.notices, *notices),
    )


def completed(database: RaoDatabase, planes: str) -> RaoDatabase:
    """Add the headings that the planes of symmetry ("xz", "yz") give, through the origin.

    The elevations are given up if no point has its mirror images, since the motions are still of use.
    """
    try:
        whole = database
        if "yz" in planes:
            whole = _in_turned_axes(mirrored(_in_turned_axes(whole, 1)), -1)
        return mirrored(whole) if "xz" in planes else whole
    except InputError:
        lost = warning(
            "The elevations are left out: the file gives the headings of one side only, and no point has its "
            "mirror image in the planes of symmetry. Compute points on both sides, or all headings."
        )
        bare = replace(database, points=NO_POINTS, elevation=database.elevation[..., :0], notices=(lost,))
        return completed(bare, planes)


def _in_turned_axes(database: RaoDatabase, quarter: int) -> RaoDatabase:
    """Turn everything by a right angle: anticlockwise if `quarter` is 1, and back if it is −1."""
    heading = np.round(database.heading + 90 * quarter, 6) % 360
    order, points = np.argsort(heading), database.points
    return replace(
        database,
        heading=heading[order],
        motions=in_global_axes(database.motions[order], 90 * quarter),
        points=replace(points, x=-quarter * points.y, y=quarter * points.x),
        elevation=database.elevation[order],
    )


def _partners(points: DeckPoints) -> Integers:
    """Find for each point the index of its mirror image, or −1 if it has none."""
    if not len(points):
        return np.empty(0, dtype=int)
    tree = scipy.spatial.KDTree(np.column_stack([points.x, points.y]))
    distance, nearest = tree.query(np.column_stack([points.x, -points.y]))
    return np.where(distance <= _SAME_PLACE, nearest, -1)


def _asymmetry_warnings(database: RaoDatabase) -> list[Notice]:
    """A symmetric platform neither sways nor rolls in waves along its x axis."""
    along = np.abs(database.motions[database.heading % 180 == 0])
    for mode, in_line, name in ((SWAY, SURGE, "sways"), (ROLL, PITCH, "rolls")):
        if len(along) and along[..., mode].max() > _LARGEST_ASYMMETRY * along[..., in_line].max():
            return [
                warning(
                    f"The platform {name} in waves along its x axis, so it is not symmetric about y = 0 "
                    "and the mirrored headings may be wrong."
                )
            ]
    return []
