"""What an HDF5 file from someone else must not be allowed to do: reach outside itself, load code, or hang."""

import io
import math
import mmap
import re
import struct
from pathlib import Path
from typing import Any

from core.base.errors import InputError

SIGNATURE = b"\x89HDF\r\n\x1a\n"
FAILURES = (OSError, KeyError, RuntimeError, TypeError, ValueError, OverflowError, MemoryError, IndexError)
"""What h5py raises for a damaged file."""

_BUILT_IN_FILTERS = range(1, 7)  # Any other makes HDF5 look for a plug-in to run.
_LARGEST_CHUNK_BYTES = 1 << 30


def open_hdf5(content: bytes) -> Any:
    """The `h5py.File` of the content. Take its items with `member`."""
    import h5py

    _check_heaps(content)
    return h5py.File(io.BytesIO(content), "r")


def open_large_hdf5(path: Path) -> Any:
    """The same for a file that is not to be held in memory."""
    import h5py

    with path.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as content:
        _check_heaps(content)
    return h5py.File(path, "r", locking=False)


def check_whole(content: bytes) -> None:
    """Refuse a file that has any unsafe member, before it is given to a library that checks none."""
    with open_hdf5(content) as file:
        names: list[str] = []
        file.visit_links(names.append)
        for name in names:
            member(file, name)


def member(group: Any, name: str) -> Any:
    """The group's member, once it is known to lie wholly within the file. Messages start in lower case."""
    import h5py

    if not isinstance(group.get(name, getlink=True), h5py.HardLink):
        raise InputError(f"{name} is an external or symbolic link, which Upwell does not follow")
    return checked(group[name], name)


def checked(item: Any, name: str) -> Any:
    """Refuse an unsafe item as `member` does, for one that was reached by a reference."""
    import h5py

    if isinstance(item, h5py.Dataset):
        layout = item.id.get_create_plist()
        if layout.get_external_count() or layout.get_layout() == h5py.h5d.VIRTUAL:
            raise InputError(f"{name} has external storage, in other files, which Upwell does not read")
        if any(layout.get_filter(i)[0] not in _BUILT_IN_FILTERS for i in range(layout.get_nfilters())):
            raise InputError(f"{name} is compressed in a way that needs a plug-in, which Upwell does not run")
        if item.chunks and math.prod(item.chunks) * item.dtype.itemsize > _LARGEST_CHUNK_BYTES:
            raise InputError(f"{name} is stored in pieces that are too large")
    return item


def _check_heaps(content: bytes | mmap.mmap) -> None:
    start = next(
        (at for at in (0, 512) if content[at : at + 8] == SIGNATURE), None
    )  # MATLAB puts a header first.
    if (
        start is not None and content[start + (14 if content[start + 8] < 2 else 10)] == 8
    ):  # Lengths of 8 bytes.
        for place in [found.start() for found in re.finditer(b"GCOL\x01", content)]:
            _check_heap(content, place)


def _check_heap(content: bytes | mmap.mmap, start: int) -> None:
    """A global heap has no checksum, and the HDF5 library loops for ever on an entry of size zero."""
    end = start + int.from_bytes(content[start + 8 : start + 16], "little")
    if end > len(content):  # No heap, but data that look like one; or a heap that the library refuses.
        return
    place = start + 16
    while place + 16 <= end:
        index, size = struct.unpack_from("<H6xQ", content, place)
        step = 16 + (size + 7) // 8 * 8 if index else size
        if not 0 < step <= end - place:
            raise OSError("damaged global heap")
        place += step
