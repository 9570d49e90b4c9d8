"""Copies of unsaved work, kept in the user's own folder and offered again after a crash."""

import json
import threading
import uuid
from contextlib import suppress
from dataclasses import asdict, dataclass
from datetime import datetime
from pathlib import Path

from core.base.errors import InputError
from core.base.files import companions, replacing
from core.base.log import user_folder
from core.base.progress import SILENT, Progress
from core.project.project import Project
from core.project.storage.sharing import SharedFile, Visitor, read_note
from core.project.storage.store import SUFFIX, open_project, save_project


@dataclass(frozen=True)
class Orphan:
    """A copy whose program has gone without saving or discarding it."""

    copy: Path
    name: str
    written: datetime
    original: Path | None
    checksum: str | None

    def open(self, progress: Progress = SILENT) -> tuple[Project, SharedFile | None]:
        """The file is as the lost program knew it, so a colleague's later save is still noticed."""
        file = SharedFile(self.original, self.checksum) if self.original else None
        return open_project(self.copy, progress), file

    def discard(self) -> None:
        _remove(self.copy)


class Autosave:
    """The copy of one open project. Once discarded it writes no more, even if a job is still at it."""

    def __init__(self, copy: Path | None = None) -> None:
        self.copy = copy or _folder() / f"{uuid.uuid4().hex}{SUFFIX}"
        self._discarded = threading.Event()

    def write(
        self, project: Project, name: str, file: SharedFile | None, progress: Progress = SILENT
    ) -> None:
        try:
            self.copy.parent.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"Cannot make the folder {self.copy.parent}: {error.strerror}.") from None
        note = {**asdict(Visitor.me()), "name": name}
        if file and not file.read_only:
            note |= {"original": str(file.path.absolute()), "checksum": file.checksum}
        try:
            with replacing(self.copy.with_suffix(".json")) as draft:
                draft.write_text(json.dumps(note), encoding="utf-8")
            save_project(project, self.copy, progress)
        finally:
            if self._discarded.is_set():
                _remove(self.copy)

    def discard(self) -> None:
        self._discarded.set()
        _remove(self.copy)


def orphans() -> list[Orphan]:
    """List the copies whose program has gone, the newest first."""
    found = []
    for copy in _folder().glob(f"*{SUFFIX}"):
        note = read_note(copy.with_suffix(".json"))
        visitor, original = Visitor.from_note(note), note.get("original")
        if not (visitor and visitor.is_present(copy.with_suffix(".json"))):
            with suppress(OSError):
                written = datetime.fromtimestamp(copy.stat().st_mtime)
                path = Path(original) if isinstance(original, str) else None
                found.append(
                    Orphan(
                        copy=copy,
                        name=str(note.get("name", "a project")),
                        written=written,
                        original=path,
                        checksum=note.get("checksum"),
                    )
                )
    return sorted(found, key=lambda orphan: orphan.written, reverse=True)


def _folder() -> Path:
    return user_folder() / "recovery"


def _remove(copy: Path) -> None:
    for path in (copy, copy.with_suffix(".json"), *companions(copy, "tmp")):
        with suppress(OSError):
            path.unlink()
