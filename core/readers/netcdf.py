"""The variables of a NetCDF file: version 3 through SciPy, and version 4, which is HDF5, through h5py."""

import io
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy

from core.base.arrays import Floats
from core.base.errors import InputError
from core.readers import hdf5_safety

_ATTRIBUTES = (
    "units",
    "standard_name",
    "calendar",
    "scale_factor",
    "add_offset",
    "_FillValue",
    "missing_value",
)
_DEFAULT_FILL = 9e36  # What NetCDF leaves in a float that was never written.


@dataclass(frozen=True, eq=False)
class Array:
    name: str
    dimensions: tuple[str, ...]
    attributes: Mapping[str, Any]
    _stored: Any
    _file_name: str

    @property
    def sizes(self) -> dict[str, int]:
        return dict(zip(self.dimensions, self._stored.shape, strict=True))

    def text(self, attribute: str) -> str:
        value = np.ravel(self.attributes.get(attribute, ""))
        first = value[0] if len(value) else ""
        return first.decode(errors="replace") if isinstance(first, bytes) else str(first)

    def read(self, at: Mapping[str, int | slice] | None = None) -> Floats:
        """Unpacked, with NaN where missing. `at` picks from dimensions by name."""
        with _guarded(self._file_name), np.errstate(all="ignore"):
            stored = np.asarray(self._stored[tuple((at or {}).get(d, slice(None)) for d in self.dimensions)])
            values = stored.astype(float)
            missing = ~(np.abs(values) < _DEFAULT_FILL)
            for name in {"_FillValue", "missing_value"} & set(self.attributes):
                missing |= np.isin(stored, np.asarray(self.attributes[name]).astype(stored.dtype))
            scale = float(np.ravel(self.attributes.get("scale_factor", 1))[0])
            values = values * scale + float(np.ravel(self.attributes.get("add_offset", 0))[0])
            return np.where(missing | ~np.isfinite(values), np.nan, values)


def is_netcdf(data: bytes) -> bool:
    return data.startswith((hdf5_safety.SIGNATURE, b"CDF\x01", b"CDF\x02", b"CDF\x05"))


def read_arrays(name: str, data: bytes) -> dict[str, Array]:
    """The numeric variables. Their values stay in `data` until they are read."""
    if data.startswith(b"CDF\x05"):
        raise InputError(f"{name} is in the CDF-5 format. Convert it with: nccopy -k nc4 {name} new.nc")
    with _guarded(name):
        arrays = _version_3(name, data) if data.startswith(b"CDF") else _version_4(name, data)
        return {array.name: array for array in arrays if len(set(array.dimensions)) == len(array.sizes)}


@contextmanager
def _guarded(name: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{name}: {error}.") from None
    except (*hdf5_safety.FAILURES, AttributeError) as error:
        raise InputError(f"{name}: the NetCDF file is damaged or cut off.") from error


def _version_3(name: str, data: bytes) -> Iterator[Array]:
    with np.errstate(all="ignore"), scipy.io.netcdf_file(io.BytesIO(data), mmap=False) as file:
        for key, variable in file.variables.items():
            if variable.data.dtype.kind in "iuf":
                attributes = {a: getattr(variable, a) for a in _ATTRIBUTES if hasattr(variable, a)}
                yield Array(
                    name=key,
                    dimensions=tuple(variable.dimensions),
                    attributes=attributes,
                    _stored=variable.data,
                    _file_name=name,
                )


def _version_4(name: str, data: bytes) -> Iterator[Array]:
    import h5py

    file = hdf5_safety.open_hdf5(data)
    members = {key: hdf5_safety.member(file, key) for key in file}
    datasets = {k: v for k, v in members.items() if isinstance(v, h5py.Dataset) and v.dtype.kind in "iuf"}
    scales = {key: item for key, item in datasets.items() if item.attrs.get("CLASS") == b"DIMENSION_SCALE"}
    for key, item in datasets.items():
        if key in scales and b"not a netCDF variable" in bytes(item.attrs.get("NAME", b"")):
            continue
        attributes = {a: item.attrs[a] for a in _ATTRIBUTES if a in item.attrs}
        dimensions = [key] if key in scales and item.ndim == 1 else _dimensions(item, scales)
        yield Array(
            name=key, dimensions=tuple(dimensions), attributes=attributes, _stored=item, _file_name=name
        )


def _dimensions(item: Any, scales: Mapping[str, Any]) -> Iterator[str]:
    """By their length where that tells: HDF5's own list of them lies in a heap that has no checksum."""
    for axis, size in enumerate(item.shape):
        alike = [key for key, scale in scales.items() if scale.shape == (size,)]
        if len(alike) != 1 and len(item.dims[axis]):
            alike = [key for key, scale in scales.items() if scale == item.dims[axis][0]]
        yield alike[0] if len(alike) == 1 else f"axis {axis} of length {size}"
