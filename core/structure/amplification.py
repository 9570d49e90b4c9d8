"""Dynamic amplification against a pulse's duration, for the column and for a single oscillator."""

from dataclasses import dataclass

import numpy as np
import scipy

from core.base.arrays import Floats
from core.base.findings import amount
from core.base.progress import SILENT, Progress
from core.base.results import Column, Finding, Result, Table, note
from core.slam.pulses import SHAPES, ideal_pulse
from core.structure.column import ColumnModel
from core.structure.oscillator import oscillator_response
from core.structure.response import ColumnResponse

CURVES = SHAPES | {"own_triangle": "Triangle with the load's rise"}
_STEPS = 400  # In the first period.
_FREE_PERIODS = 3
_RATIOS = np.concatenate([np.arange(1, 30) * 0.05, np.arange(15, 81) * 0.1])


@dataclass(frozen=True, eq=False)
class Amplification(Result):
    """As (curve, ratio), for `CURVES`. The beam's is that of the moment at the top."""

    ratio: Floats
    """The duration over the first period."""
    beam: Floats
    oscillator: Floats

    def answer(self) -> list[Finding]:
        curve = int(self.beam.max(axis=1).argmax())
        pulse = f"for the {list(CURVES.values())[curve].lower()}"
        return [Finding("Largest amplification of any pulse, at the top", amount(self.beam.max()), pulse)]

    def tables(self) -> list[Table]:
        columns = [
            Column("pulse", "Pulse", np.repeat(list(CURVES), len(self.ratio))),
            Column("duration_ratio", "Duration over period", np.tile(self.ratio, len(CURVES)), "", 2),
            Column("beam", "Beam", self.beam.ravel(), "", 3),
            Column("oscillator", "Oscillator", self.oscillator.ravel(), "", 3),
        ]
        peaks = [
            Column("pulse", "Pulse", list(CURVES.values())),
            Column("beam", "Beam", self.beam.max(axis=1), "", 3),
            Column("oscillator", "Oscillator", self.oscillator.max(axis=1), "", 3),
        ]
        return [
            Table("column_largest_amplification", "Largest amplification", peaks),
            Table("column_amplification", "Curves", columns),
        ]


def amplification_curves(
    column: ColumnModel, response: ColumnResponse, progress: Progress = SILENT
) -> Amplification:
    """Each pulse is convolved with the response to a load that lasts one sample."""
    loads, damping, beam = response.case.loads, column.settings.damping_ratio, column.beam()
    height = np.array([np.average(loads.height, weights=np.maximum(loads.force.max(axis=1), 0))])
    modes, top = beam.modes(), np.array([beam.length])
    shares = modes.at(top)[0, 0] * modes.participation(height)[:, 0] / beam.influence(top, height)[0, 0, 0]
    blip = scipy.signal.unit_impulse(round((_RATIOS[-1] + _FREE_PERIODS) * _STEPS))
    by_mode = np.array(
        [oscillator_response(blip, modes.period[0] / _STEPS, t, damping) for t in modes.period]
    )
    kernels = np.array([blip + np.einsum("m,mt->t", shares, by_mode - blip), by_mode[0]])

    rise_share = loads.rise / loads.duration if loads.duration else 0.5
    shapes = [*((shape, 0.5) for shape in SHAPES), ("triangle", rise_share)]
    peaks = []
    for ratio in progress.each(_RATIOS.tolist()):
        steps = round(ratio * _STEPS)
        pulses = np.array([ideal_pulse(shape, steps, share) for shape, share in shapes])
        length = steps + _FREE_PERIODS * _STEPS
        responses = scipy.signal.fftconvolve(kernels[:, None, :length], pulses[None], axes=2)
        peaks.append(np.abs(responses[..., :length]).max(axis=2))
    basis = note(
        f"The curves are for one load at the height {height[0]:.2f} m, and the damping ratio {damping:g}."
    )
    return Amplification(_RATIOS, *np.stack(peaks, axis=-1), notices=(basis,))
