"""WAMIT's force control file (.frc), which holds the body's mass and what moors and damps it."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from core.base.arrays import Flags, Floats
from core.base.constants import WATER_DENSITY
from core.base.results import Notice, Source, note, warning
from core.base.wording import listed
from core.hydro.coefficients import Loading, loading_of, parallel_axes
from core.readers.fortran import Records, leading_numbers
from core.readers.text import TextFile, read_text
from core.readers.transfer_functions.wamit.run import WamitRun
from core.readers.wamit_inputs import in_folder


@dataclass(frozen=True, eq=False)
class ForceControl:
    loading: Loading
    density: float
    """In kg/m³."""
    free: Flags
    """Whether each of the six modes moves."""
    sources: tuple[Source, ...] = ()


def read_force_control(path: Path, run: WamitRun, notices: list[Notice]) -> ForceControl:
    """The third form only names the .frc of each body, which is then read in its place."""
    files = [read_text(path)]
    words = [word for _, line in Records(files[0]).lines for word in line.partition("!")[0].split()[:1]]
    if names := [word for word in words if word.lower().endswith(".frc")]:
        if len(names) > 1 or (own := in_folder(path.parent, names[0])) is None:
            raise files[0].error(
                f"it only lists the .frc of each body ({listed(names)}). Name the platform's own (hydro.force_file)."
            )
        files.append(read_text(own))
    return replace(_one_body(files[-1], run, notices), sources=tuple(file.source for file in files))


def _one_body(file: TextFile, run: WamitRun, notices: list[Notice]) -> ForceControl:
    """After the options, the first form has VCG and radii of gyration, and the second RHO and flagged matrices."""
    records, free = Records(file), np.ones(6, dtype=bool)
    options = leading_numbers(records.line("the options (IOPTN)"))
    if len(options) < 4:
        raise file.error("this is not WAMIT's .frc, whose second line lists the options (IOPTN).")
    if options[3] < 0:
        count = records.whole("the number of modes (NDFR)")
        free[: min(count, 6)] = np.array(records.read(max(count, 0), "the fixed and free modes"))[:6] != 0
    (first,) = records.read(1, "VCG or RHO")
    triple = np.array(records.read(3, "XPRDCT or XCG")) * run.metres
    if len(leading_numbers(records.next_line)) >= 3:
        radii = np.r_[triple, np.array(records.read(6, "the radii of gyration (XPRDCT)")) * run.metres]
        if radii.any() and not options[3]:
            notices.append(
                warning(
                    f"{file.source.name} asks WAMIT for no motions, so its centre of gravity and radii of "
                    "gyration may be stand-ins. Check them, unless you enter your own."
                )
            )
        return ForceControl(
            _floating_freely(first * run.metres, radii.reshape(3, 3), run), WATER_DENSITY, free
        )

    if first <= 0:
        raise file.error("its density (RHO) is not positive.")
    density = first if run.metres == 1 and 900 < first < 1100 else WATER_DENSITY
    if density != first:
        notices.append(
            note(f"RHO is {first:g}, so the masses are scaled to those in water of {density:g} kg/m³.")
        )
    lever = np.repeat([1, run.metres], 3)
    to_si = density * run.metres**3 / first * np.outer(lever, lever)
    inertia, damping, stiffness = (_matrix(records, flag, to_si) for flag in ("IMASS", "IDAMP", "ISTIF"))
    loading = loading_of(inertia) if inertia is not None and inertia[2, 2] > 0 else Loading()
    # WAMIT forms the weight's moment with XCG, whatever centre the mass matrix implies.
    return ForceControl(replace(loading, centre=triple, damping=damping, stiffness=stiffness), density, free)


def _floating_freely(height: float, radii: Floats, run: WamitRun) -> Loading:
    """The mass is the displacement, which only the listing tells. The radii are about the body's origin."""
    centre = np.array([*run.centre_of_buoyancy[:2], height])
    gyration = radii * np.abs(radii) - parallel_axes(centre)
    return Loading(
        mass=WATER_DENSITY * run.volume if run.volume and not run.has_tanks else None,
        centre=centre,
        gyration=gyration if radii.any() else None,  # Runs that ask for no motions often leave them zero.
    )


def _matrix(records: Records, flag: str, to_si: Floats) -> Floats | None:
    given = records.whole(flag)
    if given not in (0, 1):
        raise records.file.error(f"{flag} is {given}. Upwell reads 0, or 1 with the matrix written below it.")
    return np.reshape(records.read(36, f"the matrix after {flag}"), (6, 6)) * to_si if given else None
