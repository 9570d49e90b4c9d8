"""Wadam's formatted results interface file (G1.SIF), which has WAMIT's signs and rotations in radians.

A card has a name of eight characters and then numbers, four to a line. The first number counts them all.
"""

import re
from collections import defaultdict

import numpy as np

from core.base.arrays import Complexes, Floats
from core.base.progress import SILENT, Progress
from core.base.results import Notice, note, warning
from core.hydro.database import ROLL, DeckPoints
from core.hydro.preparation import HydroSettings, RaoFile
from core.readers.lengths import length_unit
from core.readers.text import TextFile
from core.readers.transfer_functions import rao_grid
from core.readers.transfer_functions.rao_grid import Grid

_LEAST_FIELDS = {"WGLOBDEF": 5, "WDRESREF": 7, "W1MOTION": 16, "WFKPOINT": 5, "WFLUIDKN": 6}
_CARD = re.compile(rf"(?m)^({'|'.join(_LEAST_FIELDS)})(.*(?:\n+[ \t].*)*)".encode())
_HEADING, _FREQUENCY = 1, 2

Cards = dict[str, list[list[float]]]


def is_wadam(start: bytes) -> bool:
    return bool(re.search(rb"(?m)^IDENT +\d", start[:1000]))


def read_wadam(file: TextFile, settings: HydroSettings, progress: Progress = SILENT) -> RaoFile:
    cards = _cards(file, progress)
    for name in ("WGLOBDEF", "WDRESREF", "W1MOTION"):
        if not cards[name]:
            raise file.error(f"it has no {name} card, so it holds no motions from Wadam.")
    notices = [
        note(
            "Read as Wadam's SIF. The file does not name its motion reference point, which is taken as the "
            "origin in still water unless you give another."
        )
    ]
    _, gravity, density, is_finite, depth = cards["WGLOBDEF"][0][:5]
    metres = length_unit(file.error, gravity, notices)
    waves = _waves(cards)

    rows = np.array([card[:16] for card in cards["W1MOTION"]])
    conditions = np.unique(rows[:, 1])
    body = rao_grid.chosen_body(file.error, [f"condition {c:g}" for c in conditions], settings.body, notices)
    rows = rows[rows[:, 1] == conditions[body]]
    motions = rows[:, 4::2] + 1j * rows[:, 5::2]
    motions[:, ROLL:] /= metres
    grid = rao_grid.motion_grid(file.error, *_looked_up(file, waves, rows[:, 2]), motions)

    deck = _deck(file, cards, waves, grid, density * gravity, metres, notices) if cards["WFLUIDKN"] else None
    depth = depth * metres if is_finite else np.inf
    database = rao_grid.database(file.error, grid.heading, grid.first, grid.values, deck, depth)
    return RaoFile(database, sources=(file.source,), notices=tuple(notices))


def _cards(file: TextFile, progress: Progress) -> Cards:
    if not re.search(rb"(?m)^IEND", file.data[-1000:]):
        raise file.error("it does not end with an IEND card. The file seems to be cut off.")
    cards: Cards = defaultdict(list)
    for found in _CARD.finditer(file.data):
        progress.update(found.start() / len(file.data))
        name = found[1].decode()
        try:  # A negative number can fill its field, and then follows the last with no blank between.
            fields = [float(word) for word in re.sub(rb"(?<=\d)-", b" -", found[2]).split()]
        except ValueError:
            fields = []
        if fields and fields[0] < 0:  # An index to the cards that follow.
            continue
        if len(fields) < _LEAST_FIELDS[name] or len(fields) < fields[0] or not np.isfinite(fields).all():
            raise file.error(f"the {name} card is damaged or too short.", file.line_number(found.start()))
        cards[name].append(fields)
    return cards


def _waves(cards: Cards) -> dict[float, tuple[float, float]]:
    """The heading [deg] and frequency of each result."""
    waves = {}
    for card in cards["WDRESREF"]:
        given = dict(zip(card[4::3], card[6::3], strict=False))
        if _HEADING in given and _FREQUENCY in given:
            waves[card[1]] = (round(float(np.degrees(given[_HEADING])), 3), given[_FREQUENCY])
    return waves


def _looked_up(
    file: TextFile, waves: dict[float, tuple[float, float]], results: Floats
) -> tuple[Floats, Floats]:
    if unknown := set(results.tolist()) - set(waves):
        raise file.error(f"no WDRESREF card gives the heading and frequency of result {min(unknown):g}.")
    heading, frequency = np.array([waves[result] for result in results.tolist()]).T
    return heading, frequency


def _deck(
    file: TextFile,
    cards: Cards,
    waves: dict[float, tuple[float, float]],
    motions: Grid,
    weight: float,
    metres: float,
    notices: list[Notice],
) -> tuple[DeckPoints, Complexes]:
    """`weight` is ρg, in the file's units."""
    if not weight > 1e-30:
        raise file.error("its water density is not positive.")
    _, result, point, _, real, imaginary = np.array([card[:6] for card in cards["WFLUIDKN"]]).T
    heading, frequency = _looked_up(file, waves, result)
    grid = rao_grid.on_grid(file.error, heading, frequency, point, (real + 1j * imaginary) / weight, "point")
    table = np.array(sorted(card[1:5] for card in cards["WFKPOINT"])).reshape(-1, 4)
    rao_grid.check_same_waves(file.error, grid, motions)
    rao_grid.check_same(file.error, "points", grid.item, table[:, 0], "the WFKPOINT cards")
    notices.append(
        warning(
            "The elevations are the off-body pressures divided by ρg. This reading of a SIF file has not been "
            "checked against one from Wadam: compare a few points with Postresp."
        )
    )
    return rao_grid.surface_points(
        file.source.name, table * [1, metres, metres, metres], grid.values, notices
    )
