"""A project file in a folder that colleagues share.

Nothing here needs file locks, which many network shares lack. Each program that has the file open keeps
a small note beside it, and a save goes through only if the file is still the one that was opened.
"""

import getpass
import json
import os
import socket
import threading
import time
import uuid
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from core.base.errors import InputError
from core.base.files import companion, companions, is_read_only
from core.base.progress import SILENT, Progress
from core.project.project import Project
from core.project.storage.store import project_from_bytes, save_project
from core.readers.text import checksum, read_bytes, read_start

SILENCE_SECONDS = 600
"""A program on another computer that has not renewed its note for this long is taken to have gone."""


class ChangedOnDisk(InputError):
    """Someone else has saved the file since it was opened."""


@dataclass(frozen=True)
class Visitor:
    """One running Upwell."""

    user: str
    computer: str
    process: int

    @classmethod
    def me(cls) -> "Visitor":
        try:
            user = getpass.getuser()
        except (OSError, KeyError, ImportError):
            user = "someone"
        return cls(user, socket.gethostname(), os.getpid())

    @classmethod
    def from_note(cls, note: dict[str, Any]) -> "Visitor | None":
        user, computer, process = note.get("user"), note.get("computer"), note.get("process")
        if isinstance(user, str) and isinstance(computer, str) and isinstance(process, int):
            return cls(user[:100], computer[:100], process)
        return None

    def is_present(self, note: Path) -> bool:
        """On this computer the process tells. On another, only the age of its note can."""
        if self.computer == socket.gethostname():
            return _is_running(self.process)
        try:
            return time.time() - note.stat().st_mtime < SILENCE_SECONDS
        except OSError:
            return False

    def __str__(self) -> str:
        return f"{self.user} on {self.computer}"


@dataclass(eq=False)
class SharedFile:
    """The file that an open project belongs to. Every method may wait for the network, so call it in a job."""

    path: Path
    checksum: str | None = None
    """Of the file as we last read or wrote it; None if we have done neither."""
    read_only: bool = False
    _token: str = field(default_factory=lambda: uuid.uuid4().hex[:8])
    _busy: threading.Lock = field(default_factory=threading.Lock)
    _left: bool = False
    _unchanged_at: tuple[int, ...] = ()

    def open(self, progress: Progress = SILENT) -> Project:
        source, content = read_bytes(self.path, progress.part(0, 0.1))
        project = project_from_bytes(self.path.name, content, progress.part(0.1, 1))
        self.checksum = source.sha256
        self.read_only = is_read_only(self.path) or is_read_only(self.path.parent)
        return project

    def save(self, project: Project, progress: Progress = SILENT, overwrite: bool = False) -> None:
        """Raises `ChangedOnDisk` rather than replace what someone else has saved, unless told to."""

        def last_check() -> None:
            progress.update(1)
            if not overwrite and self._differs():
                raise ChangedOnDisk(
                    f"{self.path.name} has been changed on disk since you opened or saved it."
                )

        with self._busy:
            self.checksum = save_project(project, self.path, progress, last_check)
            self._unchanged_at = ()

    def changed_on_disk(self) -> bool:
        """Quick enough to ask often: the content is read only if the size or the time has changed."""
        with self._busy, suppress(OSError, InputError):
            status = self.path.stat()
            stamp = (status.st_size, status.st_mtime_ns, status.st_ino)
            if stamp != self._unchanged_at and self._differs():
                return True
            self._unchanged_at = stamp
        return False

    def others(self) -> list[Visitor]:
        """Who else has the file open for writing."""
        found = []
        for path in companions(self.path, "open"):
            if path != self._note and (visitor := Visitor.from_note(read_note(path))):
                if visitor.is_present(path):
                    found.append(visitor)
                else:
                    with suppress(OSError):
                        path.unlink()
        return found

    def enter(self) -> None:
        """Leave our note, or renew it. Where that is not possible, the check on saving still holds."""
        if not (self.read_only or self._left):
            with suppress(OSError):
                self._note.write_text(json.dumps(asdict(Visitor.me())), encoding="utf-8")
            if self._left:  # Another thread left while the note was being written.
                self.leave()

    def leave(self) -> None:
        self._left = True
        with suppress(OSError):
            self._note.unlink()

    @property
    def _note(self) -> Path:
        return companion(self.path, self._token, "open")

    def _differs(self) -> bool:
        return self.checksum is not None and self.path.exists() and checksum(self.path) != self.checksum


def read_note(path: Path) -> dict[str, Any]:
    """A small JSON file. It is empty if it cannot be understood."""
    try:
        note = json.loads(read_start(path, 20_000))
    except (ValueError, RecursionError):
        return {}
    return note if isinstance(note, dict) else {}


def _is_running(process: int) -> bool:
    import psutil

    return 0 < process < 2**31 and psutil.pid_exists(process)
