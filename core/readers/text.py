"""Opening files, and reading blocks of numbers from text. All text readers go through here."""

import codecs
import gzip
import hashlib
import io
import re
import stat
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from core.base.arrays import Floats
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Source
from core.readers import limits

NUMBER = rb"[-+]?(?:\d{1,12}\.?\d*|\.\d+)(?:[Ee][-+]?\d{1,2})?"
"""A pattern that matches finite numbers only."""

_CHUNK_BYTES = 2_000_000
_BLOCK_BYTES = 8_000_000
_GZIP = b"\x1f\x8b"


@dataclass(frozen=True)
class TextFile:
    """A file's text as UTF-8, whatever it was saved in, with \\n as the only line end."""

    source: Source
    data: bytes

    def error(self, problem: str, line: int | None = None) -> InputError:
        return InputError(f"{self.source.name}{f', line {line}' if line else ''}: {problem}")

    def lines(self, start: int = 0) -> Iterator[tuple[int, str]]:
        """Each line from the byte offset `start`, with its own offset."""
        stream = io.BytesIO(self.data)
        stream.seek(start)
        for line in stream:
            yield start, line.decode().rstrip("\n")
            start += len(line)

    def line_number(self, offset: int) -> int:
        return self.data.count(b"\n", 0, offset) + 1

    def number_after(self, label: bytes) -> float | None:
        """The number that first follows the pattern `label`."""
        found = re.search(label + rb" *(" + NUMBER + rb")", self.data)
        return float(found[1]) if found else None

    def block(self, start: int, text: bytes, width: int) -> Floats:
        """A few rows of `width` blank-separated numbers, whose `text` stands at the byte offset `start`."""
        with suppress(ValueError):
            rows = np.loadtxt(io.BytesIO(text), ndmin=2, comments=None) if text.strip() else np.empty((0, 0))
            if rows.shape[1] == width and np.isfinite(rows).all():
                return rows
        raise self._first_bad_row(start, width)

    def chunks(self, start: int, progress: Progress = SILENT) -> Iterator[tuple[int, bytes]]:
        """The file from the byte offset `start` on, in pieces of whole lines, each with its offset."""
        while start < len(self.data):
            progress.update(start / len(self.data))
            end = self.data.find(b"\n", start + _CHUNK_BYTES) + 1 or len(self.data)
            limits.check(self.source.name, end - start - _CHUNK_BYTES, limits.LINE_BYTES, "bytes in a line")
            yield start, self.data[start:end]
            start = end

    def numbers(self, start: int, width: int, progress: Progress = SILENT) -> Floats:
        """The rest of the file from the byte offset `start`, as rows of `width` blank-separated numbers."""
        progress.update(0)
        most = self.data.count(b"\n", start) + 1
        limits.check(self.source.name, most, limits.ROWS, "lines")
        table, filled = np.empty((most, width)), 0
        for offset, chunk in self.chunks(start, progress):
            if not chunk.isspace():
                rows = _parsed(chunk)
                if rows is None or rows.shape[1] != width or not np.isfinite(rows).all():
                    raise self._first_bad_row(offset, width)
                table[filled : filled + len(rows)] = rows
                filled += len(rows)
        return table[:filled]

    def _first_bad_row(self, start: int, width: int) -> InputError:
        for offset, line in self.lines(start):
            words = line.split()
            if words and len(words) != width:
                is_last = not self.data[offset:].strip().count(b"\n")
                cause = " The file seems to be cut off." if is_last and len(words) < width else ""
                problem = f"found {len(words)} values where {width} belong.{cause}"
            elif bad := [word for word in words if not is_number(word)]:
                problem = f"{bad[0][:30]!r} is not a number."
            else:
                continue
            return self.error(problem, self.line_number(offset))
        return self.error("the numbers cannot be read.")


def read_bytes(path: Path, progress: Progress = SILENT) -> tuple[Source, bytes]:
    """A file's name and checksum, and its content, unpacked if it is gzipped."""
    content, digest = io.BytesIO(), hashlib.sha256()
    with _opened(path) as file:
        size = path.stat().st_size
        limits.check(path.name, size, limits.FILE_BYTES, "bytes")
        while block := file.read(_BLOCK_BYTES):
            progress.update(min(content.tell() / (size + 1), 1))
            content.write(block)
            digest.update(block)
    data = content.getvalue()
    if data.startswith(_GZIP):
        data = _unpacked(path.name, data, progress.part(1, 1))
    if not data or data.isspace():
        raise InputError(f"{path.name}: the file is empty.")
    return Source(path.name, digest.hexdigest()), data


def read_start(path: Path, size: int = 200_000) -> bytes:
    """The first bytes of what `read_bytes` gives, or none if the file cannot be read."""
    try:
        with _opened(path) as file:
            data = file.read(size)
        return zlib.decompressobj(wbits=31).decompress(data, size) if data.startswith(_GZIP) else data
    except (InputError, zlib.error):
        return b""


def checksum(path: Path) -> str:
    """A file's SHA-256, as in its `Source`."""
    with _opened(path) as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def read_text(path: Path, progress: Progress = SILENT) -> TextFile:
    return as_text(*read_bytes(path, progress))


def as_text(source: Source, data: bytes) -> TextFile:
    if not data.isascii() or b"\0" in data[:2]:
        data = _decoded(data).encode()
    if b"\r" in data:
        data = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    return TextFile(source, data.removesuffix(b"\x1a"))  # DOS ended its files with Ctrl+Z.


def is_number(word: str) -> bool:
    try:
        return bool(np.isfinite(float(word)))
    except ValueError:
        return False


@contextmanager
def _opened(path: Path) -> Iterator[io.BufferedReader]:
    try:
        if not stat.S_ISREG(path.stat().st_mode):
            raise InputError(f"{path} is a folder or a device, not a file.")
        with path.open("rb") as file:
            yield file
    except InputError:
        raise
    except FileNotFoundError:
        raise InputError(f"The file {path} does not exist.") from None
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot read {path}: {getattr(error, 'strerror', error)}.") from None


def _unpacked(name: str, data: bytes, progress: Progress) -> bytes:
    content = io.BytesIO()
    try:
        with gzip.open(io.BytesIO(data)) as file:
            while block := file.read(_BLOCK_BYTES):
                progress.update(0)
                content.write(block)
                limits.check(name, content.tell(), limits.UNPACKED_BYTES, "bytes when unpacked")
    except (OSError, EOFError, zlib.error):
        raise InputError(f"{name}: the gzip file is damaged or cut off.") from None
    return content.getvalue()


def _decoded(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return data.decode("utf-32", errors="replace")
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", errors="replace")
    for encoding, high_bytes in (("utf-16-le", data[1:16:2]), ("utf-16-be", data[0:16:2])):
        if not any(high_bytes):
            return data.decode(encoding, errors="replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")


def _parsed(chunk: bytes) -> Floats | None:
    import pandas as pd

    if b"\0" in chunk:  # It would end a number early.
        return None
    try:
        table = pd.read_csv(io.BytesIO(chunk), sep=r"\s+", header=None, dtype=float, na_filter=False)
    except ValueError:
        return None
    return table.to_numpy()
