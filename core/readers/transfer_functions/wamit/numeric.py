"""WAMIT's numeric output: the motions (.4) or the coefficients that give them, with any field pressures.

WAMIT has Upwell's conventions, except that rotations are multiplied by the length scale ULEN, and that
motions belong to the body's own axes.
"""

from pathlib import Path

import numpy as np

from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Notice, note, warning
from core.hydro.database import HEAVE
from core.hydro.preparation import FIRST_COLUMNS, HydroSettings, RaoFile
from core.readers.text import read_bytes, read_start, read_text
from core.readers.transfer_functions import rao_grid
from core.readers.transfer_functions.rao_grid import Grid
from core.readers.transfer_functions.wamit.coefficients import coefficient_files, read_coefficients
from core.readers.transfer_functions.wamit.pressures import pressures_beside
from core.readers.transfer_functions.wamit.rows import mode_grid
from core.readers.transfer_functions.wamit.run import (
    body_axes,
    body_motions,
    first_column_of,
    frequency_from,
    run_beside,
)
from core.readers.wamit_inputs import beside

_COEFFICIENTS = (".1", ".2", ".3", ".hst", ".frc")
SUFFIXES = (".4", ".6p", ".6", ".fpt", *_COEFFICIENTS)

_HAMS_TRANSLATION = 2e-3  # HAMS divides motions by ρg, about 10 000.


def stands_for_coefficients(path: Path) -> bool:
    """Whether choosing this file of a run means solving for the motions, and not reading its .4."""
    suffix = path.suffix.lower()
    return suffix in _COEFFICIENTS or (suffix != ".4" and not beside(path, ".4") and bool(beside(path, ".1")))


def read_wamit(settings: HydroSettings, progress: Progress = SILENT) -> RaoFile:
    """Read the set of files that `settings.file` belongs to. Without a .6p there are motions only."""
    chosen = Path(settings.file)
    solving = stands_for_coefficients(chosen)
    path = _main_file(chosen, solving)
    file, notices = read_text(path), list[Notice]()
    grid = mode_grid(file, progress.part(0, 0.05))
    hams_sign = "" if beside(path, ".out") else _sign_of_hams(path, None if solving else grid)
    if hams_sign and not solving:
        raise InputError(
            f"{path.name} seems to come from HAMS, since {hams_sign}. HAMS scales its motions otherwise than WAMIT "
            f"and leaves the radiated waves out, so it cannot be used. Choose {path.stem}.3 to solve for the motions."
        )
    run = run_beside(path, grid.first, notices, progress.part(0.05, 0.1))
    first_column = settings.first_column or first_column_of(file, grid.first, run)
    frequency = frequency_from(grid.first, first_column, run)
    order = np.argsort(frequency)
    if solving and (unused := beside(path, ".6p")) and (hams_sign or not beside(path, ".fpt")):
        reason = "it seems to come from HAMS" if hams_sign else f"{path.stem}.fpt with its points is missing"
        notices.append(warning(f"{unused.name} is not used, since {reason}."))
        pressures = None
    else:
        pressures = pressures_beside(path, grid, run.metres, notices, progress.part(0.1, 1))
    deck, radiated = (
        ((pressures.points, pressures.elevation), pressures.radiated) if pressures else (None, None)
    )
    sources = [file.source, *run.sources, *(pressures.sources if pressures else ())]

    if solving:
        force_file = Path(settings.force_file) if settings.force_file else None
        coefficients, others = read_coefficients(
            path, grid, run, force_file=force_file, order=order, radiated=radiated, notices=notices
        )
        sources += others
        motions, point = (
            np.zeros((*grid.values.shape[:2], 6), dtype=complex),
            body_axes(run, 0, 1, notices)[0],
        )
    else:
        coefficients, (motions, point) = None, body_motions(file, grid, run, settings, notices)
        if deck and radiated is not None:
            deck = deck[0], deck[1] + np.einsum("hfm,fmp->hfp", grid.values * (grid.item > 0), radiated)
        if settings.force_file:
            notices.append(warning(f"The force file is not used, since {path.name} holds the motions."))
    if first_column == "period":
        notices += _order_warnings(grid, coefficients.stiffness[HEAVE, HEAVE] if coefficients else 1.0)
    kind = "coefficients" if solving else "numeric output"
    notices.append(note(f"Read as WAMIT's {kind}, with the first column as: {FIRST_COLUMNS[first_column]}."))
    return RaoFile(
        rao_grid.database(file.error, grid.heading, frequency, motions, deck, run.depth),
        scaled=True,
        length_scale=run.length_scale,
        motion_point=point,
        wave_numbers=grid.first if "wave_number" in first_column else None,
        deep_wave_numbers=first_column == "deep_wave_number",
        coefficients=coefficients,
        sources=tuple(sources),
        notices=tuple(notices),
    )


def _main_file(chosen: Path, solving: bool) -> Path:
    """The file of the set that has a row for each period, heading and mode."""
    if not chosen.is_file():
        read_bytes(chosen)  # It says why the file gives nothing.
    if solving:
        return coefficient_files(chosen)[1]
    if (path := chosen if chosen.suffix == ".4" else beside(chosen, ".4")) is None:
        raise InputError(f"The motions are missing: there is no {chosen.stem}.4 beside {chosen.name}.")
    return path


def _order_warnings(grid: Grid, long_wave_heave: float) -> list[Notice]:
    """In long waves heave tends to 1, and its force to the stiffness. Where that is so tells what the column holds."""
    heave = grid.values[..., grid.item == HEAVE + 1]
    if not heave.size or long_wave_heave <= 0:
        return []
    least, most = heave[:, 0] / long_wave_heave, heave[:, -1] / long_wave_heave
    if np.abs(least - 1).max() > 0.3 or np.abs(most).max() > 0.5:
        return []
    return [
        warning(
            "Heave follows the wave where the first column is least, and not where it is greatest. So that column "
            "seems to hold frequencies or wave numbers, but is read as periods. Say which (hydro.first_column)."
        )
    ]


def _sign_of_hams(path: Path, motions: Grid | None) -> str:
    """What shows that HAMS wrote the files. It is empty if nothing does."""
    pressures = beside(path, ".6p")
    rows = [line.split() for line in (read_start(pressures) if pressures else b"").splitlines()[1:-1]]
    widths = {len(row) for row in rows if row and row[0][:1] != b"-" and row[0].strip(b"0.+Ee")}
    if (path.parent / "ControlFile.in").exists():
        return "ControlFile.in lies beside it"
    if motions is not None and {1, 3} <= set(motions.item):
        translation = np.abs(motions.values[..., np.isin(motions.item, (1, 2, 3))]).max()
        if 0 < translation < _HAMS_TRANSLATION:
            return f"no motion exceeds {translation:.1g} m/m"
    return "its .6p has rows of both 7 and 14 values" if {7, 14} <= widths else ""
