"""Looking after the open project between saves: its copy for recovery, and its file in a shared folder."""

from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal

from core.base.progress import Progress
from core.base.wording import listed
from core.project.storage.recovery import Autosave
from core.project.storage.sharing import SharedFile, Visitor
from gui.work.workbench import Workbench

_ROUND_MS = 60_000


class FileKeeper(QObject):
    news = Signal(str, bool)
    """What the user should know of the file just now, if anything, and whether reloading it would help."""
    failed = Signal(str)

    def __init__(self, parent: QObject, bench: Workbench) -> None:
        super().__init__(parent)
        self._jobs, self._document = bench.jobs, bench.document
        self.file: SharedFile | None = None
        self._autosave, self._autosaved = Autosave(), -1
        self.timer = QTimer(self, interval=_ROUND_MS)
        self.timer.timeout.connect(self.look)
        self.timer.timeout.connect(self.autosave)
        self.timer.start()
        self._document.replaced.connect(self.let_go)

    def attach(self, file: SharedFile | None) -> None:
        """The project has just been read from this file, or written to it."""
        if self.file and self.file is not file:
            self.file.leave()
        self.file = file
        self._jobs.cancel((self, "autosave"))
        self._jobs.cancel((self, "look"))
        self._autosave.discard()
        self._autosave, self._autosaved = Autosave(), -1
        self.news.emit("", False)
        self.look()

    def let_go(self) -> None:
        """The project has been closed, and any changes saved or given up."""
        self.attach(None)

    def take_over(self, copy: Path) -> None:
        """A recovered project keeps its copy until it is saved."""
        self._autosave = Autosave(copy)
        self.autosave()

    def autosave(self) -> None:
        document, autosave, file = self._document, self._autosave, self.file
        project, revision, name = document.whole, document.revision, document.name
        if not document.modified or revision == self._autosaved or self._jobs.is_running((self, "autosave")):
            return

        def done(_: None) -> None:
            self._autosaved = revision

        self._jobs.start(
            (self, "autosave"),
            "Autosaving",
            lambda progress: autosave.write(project, name, file, progress),
            done,
            lambda message: self.failed.emit(f"Autosave failed. {message}"),
        )

    def look(self) -> None:
        """Renew our note beside the file, and see what others have done."""
        if (file := self.file) is None or self._jobs.is_running((self, "look")):
            return

        def work(_: Progress) -> tuple[str, bool]:
            file.enter()
            changed = file.changed_on_disk()
            facts = [f"Someone else has saved {file.path.name} since you opened it."] * changed
            facts += [colleagues(file)]
            facts += ["It is open read-only: Save asks for another name."] * file.read_only
            return " ".join(filter(None, facts)), changed

        self._jobs.start(
            (self, "look"), "Checking the file", work, lambda n: self.news.emit(*n), self.failed.emit
        )


def colleagues(file: SharedFile) -> str:
    """A sentence on who else has the file open, if anyone has. It waits for the network."""
    names = sorted({str(visitor) for visitor in file.others() if visitor != Visitor.me()})
    return f"{file.path.name} is in use by {listed(names)}." if names else ""
