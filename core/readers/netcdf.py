"""The variables of a NetCDF file, version 3 or 4. xarray finds their dimensions and unpacks their values."""

import io
import math
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import numpy as np

from core.base.arrays import Flags, Floats
from core.base.errors import InputError
from core.readers import hdf5_safety

_PACKING = ("scale_factor", "add_offset", "_FillValue", "missing_value", "_Unsigned")
_DEFAULT_FILL = 9e36  # What NetCDF leaves in a float that was never written.
_MOST_CHARACTERS = 50_000_000


@dataclass(frozen=True, eq=False)
class Array:
    """A numeric variable, whose values stay in the file until they are read."""

    name: str
    _variable: Any
    _file_name: str

    @property
    def dimensions(self) -> tuple[str, ...]:
        return tuple(self._variable.dims)

    @property
    def sizes(self) -> dict[str, int]:
        return dict(self._variable.sizes)

    def text(self, attribute: str) -> str:
        """An attribute as text, which is empty if the variable lacks it."""
        return " ".join(map(_as_text, np.ravel(self._variable.attrs.get(attribute, ""))))

    def numbers(self, attribute: str) -> Floats:
        """An attribute's numbers, also where they are written as text. There are none if it has words."""
        value = np.ravel(self._variable.attrs.get(attribute, []))
        try:
            words = value if value.dtype.kind in "iuf" else self.text(attribute).replace(",", " ").split()
            return np.array(words, dtype=float)
        except ValueError:
            return np.empty(0)

    def read(self, at: Mapping[str, int | slice] | None = None) -> Floats:
        """Unpack the values, with NaN where missing. `at` picks from dimensions by name."""
        import xarray

        with _guarded(self._file_name):
            stored = self._variable.isel(at or {}, missing_dims="ignore")
            packing = {name: stored.attrs[name] for name in _PACKING if name in stored.attrs}
            packing |= {name: self.numbers(name)[0] for name in _PACKING[:2] if name in packing}
            packed = xarray.Dataset({"values": (stored.dims, stored.to_numpy(), packing)})
            values = np.array(xarray.decode_cf(packed)["values"], dtype=float)
            values[(values >= _DEFAULT_FILL) | (values <= -_DEFAULT_FILL)] = np.nan
            return values

    def is_invalid(self, values: Floats) -> Flags:
        """Tell which of the unpacked values lie outside the range that the file declares to be valid."""
        outside = np.zeros(values.shape, bool)
        for name, signs in {"valid_range": (-1, 1), "valid_min": (-1,), "valid_max": (1,)}.items():
            limits, scale = self.numbers(name), 1.0
            # By the CF conventions the limits are packed like the values, but many files give them unpacked.
            if np.asarray(self._variable.attrs.get(name, 0)).dtype.kind in "iu":
                scale, offset = (
                    np.r_[self.numbers("scale_factor"), 1][0],
                    np.r_[self.numbers("add_offset"), 0][0],
                )
                limits = limits * scale + offset
            for limit, sign in zip(limits, signs, strict=False):
                outside |= sign * np.sign(scale) * (values - limit) > 1e-6 * abs(limit)
        return outside


def is_netcdf(data: bytes) -> bool:
    return data.startswith((hdf5_safety.SIGNATURE, b"CDF\x01", b"CDF\x02", b"CDF\x05"))


@dataclass(frozen=True, eq=False)
class NetcdfFile:
    """The variables in a file's root group."""

    name: str
    arrays: dict[str, Array]
    _texts: dict[str, Any]

    @property
    def text_dimensions(self) -> dict[str, tuple[str, ...]]:
        """The dimensions of each variable that holds text, without that of its characters."""
        return {key: item.dims[: -1 if item.dtype == "S1" else None] for key, item in self._texts.items()}

    def labels(self, key: str) -> list[str]:
        """Read a variable that holds text. A single text gives a list of one."""
        variable = self._texts[key]
        with _guarded(self.name):
            if math.prod(variable.shape) * variable.dtype.itemsize > _MOST_CHARACTERS:
                raise InputError(f"{key} holds more text than Upwell reads")
            values = np.atleast_1d(variable.to_numpy())
            if values.dtype == "S1" and values.size:
                values = np.ascontiguousarray(values).view(f"S{values.shape[-1]}")
            return [_as_text(value).strip() for value in values.ravel()]


def open_netcdf_file(name: str, data: bytes) -> NetcdfFile:
    """Open the content of the file called `name`, once it is known to be safe."""
    import xarray

    if data.startswith(b"CDF\x05"):
        raise InputError(f"{name} is in the CDF-5 format. Convert it with: nccopy -k nc4 {name} new.nc")
    with _guarded(name):
        if data.startswith(b"CDF"):
            store: Any = xarray.backends.ScipyDataStore(io.BytesIO(data), mmap=False)
        else:
            hdf5_safety.check_whole(data)
            store = xarray.backends.H5NetCDFStore.open(io.BytesIO(data), phony_dims="access")
        variables = {
            str(key): item for key, item in store.get_variables().items() if len(set(item.dims)) == item.ndim
        }
        return NetcdfFile(
            name,
            {key: Array(key, item, name) for key, item in variables.items() if item.dtype.kind in "iuf"},
            {key: item for key, item in variables.items() if item.dtype.kind in "SUO"},
        )


def read_arrays(name: str, data: bytes) -> dict[str, Array]:
    """List the numeric variables by name."""
    return open_netcdf_file(name, data).arrays


def read_labels(name: str, data: bytes) -> dict[str, list[str]]:
    """Read every variable that holds text."""
    file = open_netcdf_file(name, data)
    return {key: file.labels(key) for key in file.text_dimensions}


@contextmanager
def _guarded(name: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"), np.errstate(all="ignore"):
            yield
    except InputError as error:
        raise InputError(f"{name}: {error}.") from None
    except (*hdf5_safety.FAILURES, AttributeError, AssertionError, StopIteration) as error:
        raise InputError(f"{name}: the NetCDF file is damaged or cut off.") from error


def _as_text(value: Any) -> str:
    return value.decode(errors="replace") if isinstance(value, bytes) else str(value)
