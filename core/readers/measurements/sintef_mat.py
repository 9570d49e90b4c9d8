"""SINTEF Ocean's MATLAB files, versions 6, 7 and 7.3: `data`, `chan_names`, `chan_units` and `fs`."""

import hashlib
import zlib
from pathlib import Path
from typing import Any

import numpy as np
import scipy

from core.base.arrays import Floats, blocks
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Source
from core.readers.hdf5_safety import FAILURES, checked, member, open_large_hdf5
from core.series.series import Channel

_VARIABLES = ("data", "chan_names", "chan_units", "fs")
_BLOCK = 4_000_000


def is_matlab(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            return file.read(128).endswith((b"\x01IM", b"\x02IM", b"\x01\x00MI", b"\x02\x00MI"))
    except (OSError, ValueError):
        return False


def read_sintef_mat(path: Path, progress: Progress = SILENT) -> tuple[Source, list[Channel], float | None]:
    """All channels, time among them if it is there, and the sampling frequency [Hz] if it is given."""
    import h5py

    try:
        source = _source(path, progress.part(0, 0.2))
        found = (_read_hdf5 if h5py.is_hdf5(path) else _read_classic)(path, progress.part(0.2, 1))
    except InputError as error:
        raise InputError(f"{path.name}: {error}.") from None
    except (*FAILURES, zlib.error, scipy.io.matlab.MatReadError):
        raise InputError(f"{path.name}: the MATLAB file is damaged or cut off.") from None
    if lacking := [name for name in _VARIABLES[:2] if name not in found]:
        raise InputError(
            f"{path.name} has no variable {lacking[0]}. A SINTEF Ocean file holds {', '.join(_VARIABLES)}."
        )
    names, data = found["chan_names"], found["data"]
    units = found.get("chan_units", [""] * len(names))
    if (
        data.dtype.kind not in "fiu"
        or data.ndim != 2
        or len(names) not in data.shape
        or len(units) != len(names)
    ):
        raise InputError(f"{path.name}: data and chan_units do not match the {len(names)} chan_names.")
    rows = data if len(data) == len(names) else data.T
    channels = [
        Channel(n, unit, np.asarray(row, float)) for n, unit, row in zip(names, units, rows, strict=True)
    ]
    rate = np.ravel(found.get("fs", []))
    return (
        source,
        channels,
        float(rate[0]) if rate.size and rate.dtype.kind in "fiu" and rate[0] > 0 else None,
    )


def _source(path: Path, progress: Progress) -> Source:
    digest, size = hashlib.sha256(), path.stat().st_size
    with path.open("rb") as file:
        while chunk := file.read(_BLOCK):
            digest.update(chunk)
            progress.update(file.tell() / size)
    return Source(path.name, digest.hexdigest())


class _Watched:
    """A file that reports how far it has been read, so that SciPy's reading can be cancelled."""

    def __init__(self, file: Any, size: int, progress: Progress) -> None:
        self._file, self._size, self._progress = file, size, progress
        self.seek, self.tell = file.seek, file.tell

    def read(self, count: int = -1) -> bytes:
        self._progress.update(self.tell() / self._size)
        return self._file.read(count)


def _read_classic(path: Path, progress: Progress) -> dict[str, Any]:
    with path.open("rb") as file:
        stored = scipy.io.loadmat(_Watched(file, path.stat().st_size, progress), variable_names=_VARIABLES)
    found = {name: np.asarray(stored[name]).T for name in ("data", "fs") if name in stored}
    return found | {
        name: ["".join(np.ravel(text)).strip() for text in np.ravel(stored[name])]
        for name in ("chan_names", "chan_units")
        if name in stored
    }


def _read_hdf5(path: Path, progress: Progress) -> dict[str, Any]:
    """Arrays appear transposed, and text as UTF-16 numbers."""
    import h5py

    def texts(file: Any, stored: Any) -> list[str]:
        if stored.dtype.kind != "O":
            return [_decoded(row) for row in stored[()].T]
        cells = (checked(file[reference], "a name") for reference in stored[()].ravel())
        return ["" if cell.attrs.get("MATLAB_empty") else _decoded(cell[()]) for cell in cells]

    with open_large_hdf5(path) as file:
        present = {name: member(file, name) for name in _VARIABLES if name in file}
        return {
            name: texts(file, stored) if name.startswith("chan") else _numbers(stored, progress)
            for name, stored in present.items()
            if isinstance(stored, h5py.Dataset)
        }


def _numbers(stored: Any, progress: Progress) -> Floats:
    if stored.ndim != 2 or stored.size < _BLOCK:
        return stored[()]
    values = np.empty(stored.shape)
    for block in progress.each(blocks(stored.shape[1], _BLOCK // len(stored))):
        values[:, block] = stored[:, block]
    return values


def _decoded(codes: Any) -> str:
    return codes.astype("<u2").tobytes().decode("utf-16-le", errors="replace").strip()
