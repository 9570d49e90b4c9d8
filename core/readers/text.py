"""Opening files, and reading blocks of numbers from text. All text readers go through here."""

import codecs
import gzip
import hashlib
import io
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from core.base.arrays import Floats
from core.base.errors import InputError
from core.base.progress import SILENT, Progress
from core.base.results import Source

_CHUNK_BYTES = 2_000_000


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

    def numbers(self, start: int, width: int, progress: Progress = SILENT) -> Floats:
        """The rest of the file from the byte offset `start`, as rows of `width` blank-separated numbers."""
        parts: list[Floats] = [np.empty((0, width))]
        while start < len(self.data):
            progress.update(start / len(self.data))
            end = self.data.find(b"\n", start + _CHUNK_BYTES) + 1 or len(self.data)
            if not (chunk := self.data[start:end]).isspace():
                rows = _parsed(chunk)
                if rows is None or rows.shape[1] != width or not np.isfinite(rows).all():
                    raise self._first_bad_row(start, width)
                parts.append(rows)
            start = end
        return np.concatenate(parts)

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


def read_bytes(path: Path) -> tuple[Source, bytes]:
    """A file's name and checksum, and its content, unpacked if it is gzipped."""
    try:
        data = path.read_bytes()
    except FileNotFoundError:
        raise InputError(f"The file {path} does not exist.") from None
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot read {path}: {getattr(error, 'strerror', error)}.") from None
    source = Source(path.name, hashlib.sha256(data).hexdigest())
    if data.startswith(b"\x1f\x8b"):
        try:
            data = gzip.decompress(data)
        except (OSError, EOFError, zlib.error):
            raise InputError(f"{path.name}: the gzip file is damaged or cut off.") from None
    if not data or data.isspace():
        raise InputError(f"{path.name}: the file is empty.")
    return source, data


def read_text(path: Path) -> TextFile:
    source, data = read_bytes(path)
    if not data.isascii():
        data = _decoded(data).encode()
    if b"\r" in data:
        data = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    return TextFile(source, data)


def is_number(word: str) -> bool:
    try:
        return bool(np.isfinite(float(word)))
    except ValueError:
        return False


def _decoded(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", errors="replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="replace")


def _parsed(chunk: bytes) -> Floats | None:
    import pandas as pd

    try:
        table = pd.read_csv(io.BytesIO(chunk), sep=r"\s+", header=None, dtype=float, na_filter=False)
    except ValueError:
        return None
    return table.to_numpy()
