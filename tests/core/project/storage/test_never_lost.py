"""Crashes, full disks and colleagues."""

import errno
import json
import os
import subprocess
import sys
import time
from dataclasses import asdict
from pathlib import Path

import pytest

from core.base.errors import Cancelled, InputError
from core.base.files import companion, companions
from core.base.general import Description
from core.base.progress import Progress
from core.project.project import Project
from core.project.storage import recovery, sharing
from core.project.storage.sharing import ChangedOnDisk, SharedFile, Visitor
from core.project.storage.store import open_project, save_project

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs fork and resource limits")

# Each child of this program saves over "old", and is killed at one line of the code that writes the file.
# It prints what the file then holds. Lines are counted, so every moment is tried and none depends on timing.
_KILLER = """
import os, signal, sys
from pathlib import Path
from core.base.general import Description
from core.base import files
from core.project.storage import hdf5, store
from core.project.project import Project

path = Path(sys.argv[1])
new = Project().with_settings(Description("new"))
store.save_project(new, path)
contents = {path.read_bytes(): "new"}
hdf5.to_bytes = lambda *_, content=path.read_bytes(): content  # What happens in memory cannot harm the file.
store._opened = lambda *_: None

def write_bytes(draft, content):
    with draft.open("wb", buffering=0) as file:
        for start in range(0, len(content), len(content) // 8):
            file.write(content[start : start + len(content) // 8])

def kill_at(moment):
    def trace(frame, event, argument):
        nonlocal moment
        if frame.f_code.co_filename != files.__file__ and frame.f_code is not write_bytes.__code__:
            return None
        if (moment := moment - 1) < 0:
            os.kill(os.getpid(), signal.SIGKILL)
        return trace
    sys.settrace(trace)

Path.write_bytes = write_bytes
for moment in range(1000):
    for draft in files.companions(path, "tmp"):
        draft.unlink()
    path.write_text("old")
    if not os.fork():
        kill_at(moment)
        store.save_project(new, path)
        os._exit(0)
    status = os.wait()[1]
    print(contents.get(path.read_bytes()) or path.read_bytes()[:9].decode("latin-1"))
    if status == 0:
        break
"""


def titled(title):
    return Project().with_settings(Description(title))


def title_in(path):
    return open_project(path).settings(Description).title


@pytest.fixture
def path(tmp_path):
    save_project(titled("first"), path := tmp_path / "Måløy [rev 2].upwell")
    return path


@posix_only
def test_a_process_killed_at_any_moment_of_a_save_leaves_the_old_file_or_the_new(tmp_path):
    root = Path(__file__).parents[4]
    found = subprocess.check_output([sys.executable, "-c", _KILLER, tmp_path / "a.upwell"], cwd=root).split()
    old, new = found.count(b"old"), found.count(b"new")
    assert found == [b"old"] * old + [b"new"] * new
    assert old > 40
    assert new > 5
    assert title_in(tmp_path / "a.upwell") == "new"


@posix_only
def test_a_disk_that_fills_leaves_the_old_file(path):
    import resource

    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (path.stat().st_size // 2, before[1]))
    try:
        with pytest.raises(InputError, match="Cannot write"):
            save_project(titled("second"), path)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)
    assert (title_in(path), list(path.parent.iterdir())) == ("first", [path])


def test_a_cancelled_save_leaves_the_old_file(path):
    progress = Progress(lambda fraction, _: fraction > 0.75 and progress.cancel())
    with pytest.raises(Cancelled):
        SharedFile(path).save(titled("second"), progress)
    assert title_in(path) == "first"


def test_only_drafts_that_are_long_abandoned_are_cleared_away(path):
    old, fresh = companion(path, "0" * 8, "tmp"), companion(path, "1" * 8, "tmp")
    old.touch(), fresh.touch()
    os.utime(old, (0, 0))
    save_project(titled("second"), path)
    assert companions(path, "tmp") == [fresh]


def test_a_share_that_cannot_flush_and_is_briefly_busy(path, monkeypatch):
    refusals, really_replace = [PermissionError(errno.EACCES, "in use")], Path.replace

    def replace(draft, target):
        if refusals:
            raise refusals.pop()
        return really_replace(draft, target)

    def fsync(_):
        raise OSError(errno.ENOTSUP, "not supported")

    monkeypatch.setattr(Path, "replace", replace)
    monkeypatch.setattr(os, "fsync", fsync)
    save_project(titled("second"), path)
    assert title_in(path) == "second"


def test_a_read_only_file_opens_and_is_not_replaced(path):
    path.chmod(0o444)
    file = SharedFile(path)
    file.open()
    file.enter()
    assert (file.read_only, companions(path, "open")) == (True, [])
    with pytest.raises(InputError, match="read-only"):
        file.save(titled("second"))


def test_a_colleagues_save_is_noticed_and_never_overwritten_unasked(path):
    ours, theirs = SharedFile(path), SharedFile(path)
    ours.open(), theirs.open()
    os.utime(path)
    assert not ours.changed_on_disk()
    theirs.save(titled("theirs"))
    assert (ours.changed_on_disk(), theirs.changed_on_disk()) == (True, False)
    with pytest.raises(ChangedOnDisk):
        ours.save(titled("ours"))
    assert title_in(path) == "theirs"
    ours.save(titled("ours"), overwrite=True)
    ours.save(titled("ours again"))
    assert (title_in(path), theirs.changed_on_disk()) == ("ours again", True)


def test_who_else_has_it_open(path):
    ours, theirs = SharedFile(path), SharedFile(path)
    ours.enter(), theirs.enter()
    assert ours.others() == [Visitor.me()]
    theirs.leave(), theirs.enter()
    assert ours.others() == []

    afar, note = Visitor("user", "another computer", 1), companion(path, "a" * 8, "open")
    note.write_text(json.dumps(asdict(afar)))
    companion(path, "b" * 8, "open").write_text("[nonsense")
    assert ours.others() == [afar]
    os.utime(note, (0, time.time() - sharing.SILENCE_SECONDS - 1))
    assert (ours.others(), note.exists()) == ([], False)


def test_an_autosave_is_offered_once_its_program_has_gone(path):
    code = (
        "import os, sys; from pathlib import Path; from core.base.general import Description\n"
        "from core.project.storage import recovery, sharing\n"
        "file = sharing.SharedFile(Path(sys.argv[1])); project = file.open(); file.enter()\n"
        "recovery.Autosave().write(project.with_settings(Description('unsaved')), 'Rig', file); os._exit(1)"
    )
    living = recovery.Autosave()
    living.write(titled("ours"), "Ours", None)
    subprocess.run([sys.executable, "-c", code, path], cwd=Path(__file__).parents[4], check=False)
    assert SharedFile(path).others() == []

    (orphan,) = recovery.orphans()
    project, file = orphan.open()
    assert (orphan.name, project.settings(Description).title, file.path) == ("Rig", "unsaved", path)
    save_project(titled("a colleague's"), path)
    with pytest.raises(ChangedOnDisk):
        file.save(project)

    orphan.discard(), living.discard()
    living.write(titled("too late"), "Ours", None)
    assert list(living.copy.parent.iterdir()) == []
