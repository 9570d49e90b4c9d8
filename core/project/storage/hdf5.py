"""A tree of arrays as an HDF5 file.

Files are built and parsed in memory, so none is ever held open or locked. Text is stored as UTF-8 of
fixed length, which keeps it out of HDF5's global heap, the one part of a file that has no checksum.
"""

import io
import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core.base.arrays import blocks
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.wording import grouped
from core.project.storage.tree import Node, walk
from core.readers.hdf5_safety import member, open_hdf5

MOST_BYTES = 4_000_000_000
"""Of all arrays together, once unpacked."""
MOST_ITEMS = 200_000

_DEEPEST = 32
_BEST_COMPRESSION = 1100  # Deflate cannot exceed 1032.
_CHUNK_BYTES = 1 << 20
_SMALL_BYTES = 1024
_PLAIN_KINDS = "biufcS"


def to_bytes(root: Node, progress: Progress = SILENT) -> bytes:
    import h5py

    buffer = io.BytesIO()
    with h5py.File(buffer, "w", libver=("v110", "v110")) as file:
        for (path, node), part in progress.shares(list(walk(root))):
            if node.data is not None:
                item = _write_array(file, path, _encoded(node.data), part)
            else:
                item = file.require_group(path)
            for name, value in node.attributes.items():
                item.attrs[name] = _encoded(np.asarray(value))
    return buffer.getvalue()


def root_attributes(content: bytes) -> dict[str, Any]:
    """Those that are plain numbers or text. They can be read even if the rest is of a later format."""
    with open_hdf5(content) as file:
        return {name: _attribute(file, name) for name in file.attrs if _is_plain(file.attrs.get_id(name))}


def from_bytes(content: bytes, progress: Progress = SILENT) -> Node:
    """Raises `InputError` for what is not allowed, and one of `hdf5_safety.FAILURES` for damage."""
    with open_hdf5(content) as file:
        survey = _Survey(len(content))
        root = survey.visit(file, progress.part(0, 0.3))
        reading, done = progress.part(0.3, 1), 0.0
        for node, dataset in survey.datasets:
            start, done = done, done + _size(dataset) / survey.size
            node.data = _read_array(dataset, reading.part(start, done))
        return root


@dataclass
class _Survey:
    """Goes through the whole file and checks every item, before any array is read."""

    file_bytes: int
    size: int = 1
    datasets: list[tuple[Node, Any]] = field(default_factory=list)
    seen: set[Any] = field(default_factory=set)

    def visit(self, item: Any, progress: Progress, depth: int = 0) -> Node:
        import h5py

        if item.id in self.seen or depth > _DEEPEST or len(self.seen) > MOST_ITEMS:
            raise InputError("its groups contain themselves, or are far too many")
        self.seen.add(item.id)
        node = Node()
        for name in item.attrs:
            self._admit(item.attrs.get_id(name), name)
            node.attributes[name] = _attribute(item, name)
        if isinstance(item, h5py.Group):
            for name, part in progress.shares(list(item)):
                node.children[name] = self.visit(member(item, name), part, depth + 1)
        else:
            self._admit(item, item.name)
            self.datasets.append((node, item))
        return node

    def _admit(self, stored: Any, name: str) -> None:
        if not _is_plain(stored):
            raise InputError(f"{name} holds a kind of data that Upwell never writes")
        self.size += _size(stored)
        if self.size > min(MOST_BYTES, _BEST_COMPRESSION * self.file_bytes):
            raise InputError(
                f"it is too large: with {name}, its arrays claim {grouped(self.size // 10**6)} MB. Upwell opens "
                f"at most {grouped(MOST_BYTES // 10**6)} MB, and no more than a file of this size can hold"
            )


def _is_plain(stored: Any) -> bool:
    return stored.dtype.kind in _PLAIN_KINDS and getattr(stored, "shape", None) is not None


def _size(stored: Any) -> int:
    """Count the bytes that an array takes in memory, where text takes four to a letter."""
    return math.prod(stored.shape) * stored.dtype.itemsize * (4 if stored.dtype.kind == "S" else 1)


def _attribute(item: Any, name: str) -> Any:
    array = _decoded(np.asarray(item.attrs[name]))
    return array if array.ndim else array.item()


def _write_array(file: Any, path: str, data: NDArray[Any], progress: Progress) -> Any:
    if data.nbytes < _SMALL_BYTES or not data.ndim:
        return file.create_dataset(path, data=data)
    rows = _rows_per_chunk(data)
    dataset = file.create_dataset(
        path,
        data.shape,
        data.dtype,
        chunks=(rows, *data.shape[1:]),
        compression="gzip",
        compression_opts=1,
        shuffle=True,
        fletcher32=True,
    )
    for block in progress.each(blocks(len(data), rows)):  # h5py holds the interpreter's lock meanwhile.
        dataset[block] = data[block]
    return dataset


def _read_array(dataset: Any, progress: Progress) -> NDArray[Any]:
    if not dataset.ndim or not dataset.size:
        return _decoded(np.asarray(dataset[()]))
    data = np.empty(dataset.shape, dataset.dtype)
    for block in progress.each(blocks(len(data), _rows_per_chunk(data))):
        data[block] = dataset[block]
    return _decoded(data)


def _rows_per_chunk(data: NDArray[Any]) -> int:
    return int(np.clip(_CHUNK_BYTES * len(data) // data.nbytes, 1, len(data)))


def _encoded(array: NDArray[Any]) -> NDArray[Any]:
    import h5py

    if array.dtype.kind != "U":
        return array
    text = np.asarray(np.char.encode(array, "utf-8", "replace")) if array.size else array.astype("S1")
    return text.astype(h5py.string_dtype("utf-8", max(text.dtype.itemsize, 1)))


def _decoded(array: NDArray[Any]) -> NDArray[Any]:
    if array.dtype.kind != "S":
        return array
    return np.asarray(np.char.decode(array, "utf-8")) if array.size else array.astype(str)
