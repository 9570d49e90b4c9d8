"""A tree of arrays as an HDF5 file.

Files are built and parsed in memory, so none is ever held open or locked. Text is stored as UTF-8 of
fixed length, which keeps all of it under HDF5's checksums.
"""

import io
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core.base.arrays import blocks
from core.base.progress import SILENT, Progress
from core.project.tree import Node

_CHUNK_BYTES = 1 << 20
_SMALL_BYTES = 1024


def to_bytes(root: Node, progress: Progress = SILENT) -> bytes:
    import h5py

    buffer = io.BytesIO()
    with h5py.File(buffer, "w", libver=("v110", "v110")) as file:
        for (path, node), part in progress.shares(list(_walk(root, "/"))):
            if node.data is not None:
                item = _write_array(file, path, _encoded(node.data), part)
            else:
                item = file.require_group(path)
            for name, value in node.attributes.items():
                item.attrs[name] = _encoded(np.asarray(value))
    return buffer.getvalue()


def from_bytes(content: bytes, progress: Progress = SILENT) -> Node:
    """Raises `OSError`, `KeyError`, `RuntimeError` or `ValueError` for a damaged file."""
    import h5py

    with h5py.File(io.BytesIO(content), "r") as file:
        return _read(file, progress)


def _walk(node: Node, path: str) -> Any:
    yield path, node
    for name, child in node.children.items():
        yield from _walk(child, f"{path.rstrip('/')}/{name}")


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


def _read(item: Any, progress: Progress) -> Node:
    import h5py

    node = Node(attributes={name: _plain(_decoded(np.asarray(v))) for name, v in item.attrs.items()})
    if isinstance(item, h5py.Group):
        for name, part in progress.shares(list(item)):
            if not isinstance(item.get(name, getlink=True), h5py.HardLink):
                raise ValueError(f"{name} is a link to somewhere else")
            node.children[name] = _read(item[name], part)
    elif not item.ndim or not item.size:
        node.data = _decoded(np.asarray(item[()]))
    else:
        data = np.empty(item.shape, item.dtype)
        for block in progress.each(blocks(len(data), _rows_per_chunk(data))):
            data[block] = item[block]
        node.data = _decoded(data)
    return node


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


def _plain(array: NDArray[Any]) -> Any:
    return array if array.ndim else array.item()
