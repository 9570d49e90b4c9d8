"""Results and settings as a plain tree of arrays, which is all that a project file holds.

Rebuilding follows the annotations of Upwell's own classes. A file can choose among the types that an
annotation allows, but can never name code to run.
"""

import hashlib
import json
from collections.abc import Iterator, Mapping
from dataclasses import MISSING, dataclass, field, fields, is_dataclass
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Union, cast, get_args, get_origin, get_type_hints

import numpy as np
from numpy.typing import NDArray

from core.base.arrays import Unit
from core.base.settings import Settings
from core.project.storage.plain_values import from_values, to_values

_EPOCH = "seconds since 1970-01-01 00:00:00 UTC"


@dataclass
class Node:
    """A dataset if it has `data`, otherwise a group. Attributes are numbers, text or arrays of them."""

    data: NDArray[Any] | None = None
    attributes: dict[str, Any] = field(default_factory=dict)
    children: dict[str, "Node"] = field(default_factory=dict)


def walk(node: Node, path: str = "/") -> Iterator[tuple[str, Node]]:
    """Every node with its path: each before its children, and those in the order of their names."""
    yield path, node
    for name in sorted(node.children):
        yield from walk(node.children[name], f"{path.rstrip('/')}/{name}")


def content_checksum(root: Node) -> str:
    """SHA-256 of every name and value in the tree, as docs/project-format.md defines it."""
    digest = hashlib.sha256()
    for path, node in walk(root):
        digest.update(f"{path}\n".encode())
        for name, value in [*sorted(node.attributes.items()), *[("", node.data)] * (node.data is not None)]:
            array = np.asarray(value)
            if array.dtype.kind == "U":
                kind, content = "text", "\0".join(array.ravel().tolist()).encode(errors="replace")
            else:
                kind, content = (
                    array.dtype.name,
                    array.astype(array.dtype.newbyteorder("<"), copy=False).tobytes(),
                )
            digest.update(f"{name} {kind} {list(array.shape)} {len(content)}\n".encode())
            digest.update(content)
    return digest.hexdigest()


def to_node(value: Any, hint: Any = None, unit: str = "") -> Node:
    """Takes dataclasses, tuples, lists, dicts with text keys, arrays, numbers and text."""
    hint, unit = _unwrapped(hint, unit)
    if isinstance(value, Settings):
        return _settings_node(value)
    if is_dataclass(value):
        present = (
            (name, getattr(value, name), hint) for name, hint in _hints(cast(Any, type(value))).items()
        )
        children = {name: to_node(item, hint) for name, item, hint in present if item is not None}
        return Node(attributes={"type": type(value).__name__}, children=children)
    if isinstance(value, Mapping):
        node = to_node(list(value.values()), tuple[_item_hint(hint, 1), ...], unit)  # type: ignore[misc]
        for key, child in zip(value, node.children.values(), strict=True):
            child.attributes["key"] = key
        return node
    if isinstance(value, tuple | list):
        return Node(
            children={str(i): to_node(item, _item_hint(hint, i), unit) for i, item in enumerate(value)}
        )
    array = np.asarray(value)
    if array.dtype.kind == "M":
        return Node(array.astype("datetime64[s]").astype(np.int64), {"units": _EPOCH})
    return Node(array, {"units": unit} if unit else {})


def from_node(node: Node, hint: Any) -> Any:
    """Raises `KeyError`, `TypeError` or `ValueError` where the tree does not fit the annotation."""
    hint = _chosen(_unwrapped(hint)[0], node)
    kind = get_origin(hint) or hint
    if isinstance(kind, type) and issubclass(kind, Settings):
        return _settings_from(node, kind)
    if is_dataclass(kind):
        return _dataclass_from(node, kind)
    if kind in (tuple, list, dict, Mapping):
        items = [node.children[str(index)] for index in range(len(node.children))]
        if kind in (dict, Mapping):
            return {str(item.attributes["key"]): from_node(item, _item_hint(hint, 1)) for item in items}
        return kind(from_node(item, _item_hint(hint, index)) for index, item in enumerate(items))
    if node.data is None:
        raise TypeError("a group stands where data belong")
    if kind in (bool, int, float, str):
        return kind(node.data.item())
    return node.data.astype("datetime64[s]") if node.attributes.get("units") == _EPOCH else node.data


def _dataclass_from(node: Node, kind: Any) -> Any:
    """A field that the file lacks is None if it may be, else its default: so fields can be added."""
    values = {}
    for declared in fields(kind):
        hint = _hints(kind)[declared.name]
        if declared.name in node.children:
            values[declared.name] = from_node(node.children[declared.name], hint)
        elif NoneType in _alternatives(_unwrapped(hint)[0]):
            values[declared.name] = None
        elif declared.default is MISSING and declared.default_factory is MISSING:
            raise KeyError(declared.name)
    return kind(**values)


def _settings_node(settings: Settings) -> Node:
    """Each setting is an attribute; the rows of a table are one JSON text."""
    node = Node()
    for name, value in to_values(settings).items():
        spec = settings.specs()[name]
        if issubclass(spec.kind, Settings):
            value = json.dumps(value, ensure_ascii=False)
        node.attributes[name] = np.array(value, dtype=spec.kind) if isinstance(value, tuple) else value
        if spec.unit:
            node.attributes[f"{name}.units"] = spec.unit
    return node


def _settings_from(node: Node, kind: type[Settings]) -> Settings:
    values: dict[str, Any] = {}
    for name, spec in kind.specs().items():
        if name in node.attributes:
            value = node.attributes[name]
            values[name] = json.loads(value) if issubclass(spec.kind, Settings) else value
    return from_values(kind, values)


@cache
def _hints(kind: type) -> dict[str, Any]:
    hints = get_type_hints(kind, include_extras=True)
    return {declared.name: hints[declared.name] for declared in fields(kind)}


def _unwrapped(hint: Any, unit: str = "") -> tuple[Any, str]:
    """The annotation without `Annotated`, and the unit that it or an alternative gives."""
    for option in _alternatives(hint):
        if get_origin(option) is Annotated:
            unit = next((extra.symbol for extra in get_args(option)[1:] if isinstance(extra, Unit)), unit)
    return (get_args(hint)[0] if get_origin(hint) is Annotated else hint), unit


def _alternatives(hint: Any) -> tuple[Any, ...]:
    return get_args(hint) if get_origin(hint) in (Union, UnionType) else (hint,)


def _chosen(hint: Any, node: Node) -> Any:
    """The alternative of a union that the node holds."""
    options = [_unwrapped(option)[0] for option in _alternatives(hint) if option is not NoneType]
    if len(options) == 1:
        return options[0]
    if node.data is None:
        return {getattr(option, "__name__", ""): option for option in options}[node.attributes["type"]]
    scalar = type(node.data.item()) if node.data.ndim == 0 else None
    return scalar if scalar in options else float if scalar and float in options else np.ndarray


def _item_hint(hint: Any, index: int) -> Any:
    arguments = get_args(next((option for option in _alternatives(hint) if option is not NoneType), None))
    if not arguments:
        return None
    return arguments[0] if len(arguments) == 1 or arguments[1] is Ellipsis else arguments[index]
