"""Writing a file so that a failure leaves the old one whole."""

import errno
import os
import re
import shutil
import time
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from core.base.errors import InputError

_ABANDONED_SECONDS = 3600
_CANNOT_FLUSH = (errno.EINVAL, errno.ENOTSUP, errno.ENOSYS)
_RETRIES = 10


@contextmanager
def replacing(target: Path, last_check: Callable[[], None] = lambda: None) -> Iterator[Path]:
    """Gives a path beside `target` to write to, which replaces the target once the block has succeeded.

    `last_check` runs just before that, and may raise to leave the target as it is.
    """
    with replacing_all(last_check) as draft_of:
        yield draft_of(target)


@contextmanager
def replacing_all(last_check: Callable[[], None] = lambda: None) -> Iterator[Callable[[Path], Path]]:
    """Like `replacing` for files that belong together. It gives a function from a target to its draft.

    No target is replaced until every draft is safely on the disk, so a full disk leaves all the old files.
    """
    drafts: dict[Path, Path] = {}
    at_work = Path()

    def draft_of(target: Path) -> Path:
        nonlocal at_work
        at_work = target = target.resolve()
        if is_read_only(target):
            raise InputError(f"{target} is read-only. Save under another name.")
        _remove_abandoned_drafts(target)
        return drafts.setdefault(target, companion(target, uuid.uuid4().hex[:8], "tmp"))

    try:
        yield draft_of
        for at_work, draft in drafts.items():
            _flush(draft, os.O_RDWR)
            with suppress(OSError):
                shutil.copymode(at_work, draft)
        for at_work, draft in drafts.items():
            _replace(draft, at_work, last_check)
        for folder in {target.parent for target in drafts}:
            with suppress(OSError):  # Windows cannot open a folder, and needs no flush of it.
                _flush(folder, os.O_RDONLY)
    except OSError as error:
        reason = os.strerror(error.errno) if error.errno else error
        raise InputError(f"Cannot write {at_work}: {reason}.") from None
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()


def is_read_only(path: Path) -> bool:
    """An administrator may write to any file, but one that is marked read-only is still meant to be."""
    try:
        return not (path.stat().st_mode & 0o222 and os.access(path, os.W_OK))
    except OSError:
        return False


def companion(path: Path, token: str, kind: str) -> Path:
    """A hidden file beside `path`. `token` has eight hexadecimal digits."""
    return path.with_name(f".{_short_name(path)}.{token}.{kind}")


def companions(path: Path, kind: str) -> list[Path]:
    pattern = re.compile(rf"\.{re.escape(_short_name(path))}\.[0-9a-f]{{8}}\.{kind}")
    try:
        return sorted(other for other in path.parent.iterdir() if pattern.fullmatch(other.name))
    except OSError:
        return []


def _short_name(path: Path) -> str:
    """Short enough that a companion's name stays within the 255 bytes that file systems allow."""
    return os.fsencode(path.name)[:200].decode(errors="ignore")


def _remove_abandoned_drafts(target: Path) -> None:
    """A program that was killed while writing leaves its draft behind."""
    for draft in companions(target, "tmp"):
        with suppress(OSError):
            if time.time() - draft.stat().st_mtime > _ABANDONED_SECONDS:
                draft.unlink()


def _flush(path: Path, mode: int) -> None:
    descriptor = os.open(path, mode)
    try:
        os.fsync(descriptor)
    except OSError as error:
        if error.errno not in _CANNOT_FLUSH:  # Some network shares cannot, and that is no failure.
            raise
    finally:
        os.close(descriptor)


def _replace(draft: Path, target: Path, last_check: Callable[[], None]) -> None:
    """Windows refuses while anything reads either file, as a virus scanner or a colleague briefly does."""
    for attempt in range(1, _RETRIES + 1):
        last_check()
        try:
            draft.replace(target)
            return
        except PermissionError:
            if attempt == _RETRIES:
                raise
            time.sleep(0.1)
