"""What an HDF5 file from someone else must not be allowed to do: reach outside itself, or load code."""

import math
from typing import Any

from core.base.errors import InputError

SIGNATURE = b"\x89HDF\r\n\x1a\n"
FAILURES = (OSError, KeyError, RuntimeError, TypeError, ValueError, OverflowError, MemoryError, IndexError)
"""What h5py raises for a damaged file."""

_BUILT_IN_FILTERS = range(1, 7)  # Any other makes HDF5 look for a plug-in to run.
_LARGEST_CHUNK_BYTES = 1 << 30


def member(group: Any, name: str) -> Any:
    """The group's member, once it is known to lie wholly within the file. Messages start in lower case."""
    import h5py

    if not isinstance(group.get(name, getlink=True), h5py.HardLink):
        raise InputError(f"{name} is an external or symbolic link, which Upwell does not follow")
    item = group[name]
    if isinstance(item, h5py.Dataset):
        layout = item.id.get_create_plist()
        if layout.get_external_count() or layout.get_layout() == h5py.h5d.VIRTUAL:
            raise InputError(f"{name} has external storage, in other files, which Upwell does not read")
        if any(layout.get_filter(i)[0] not in _BUILT_IN_FILTERS for i in range(layout.get_nfilters())):
            raise InputError(f"{name} is compressed in a way that needs a plug-in, which Upwell does not run")
        if item.chunks and math.prod(item.chunks) * item.dtype.itemsize > _LARGEST_CHUNK_BYTES:
            raise InputError(f"{name} is stored in pieces that are too large")
    return item
