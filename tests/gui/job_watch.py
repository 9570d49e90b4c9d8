"""Holds the rule that no job makes, connects or destroys a QObject, in every test of the window."""

import gc
import sys
import threading
from functools import cache

from PySide6.QtCore import QObject

from gui.work import jobs


class JobWatch:
    """Looks at each Python function that a job enters, and at where the cycle collector runs."""

    def __init__(self, monkeypatch):
        self.breaches = set()
        self._sound = set()
        run = jobs.Job.run

        def watched(job):
            sys.settrace(self._entered)
            try:
                run(job)
            finally:
                sys.settrace(None)

        monkeypatch.setattr(jobs.Job, "run", watched)
        gc.callbacks.append(self._collecting)

    def close(self):
        gc.callbacks.remove(self._collecting)

    def _collecting(self, phase, info):
        if threading.current_thread() is not threading.main_thread():
            self.breaches.add("the cycle collector ran in a job, where it can destroy any QObject")

    def _entered(self, frame, event, argument):
        code = frame.f_code
        if code in self._sound:
            return
        module = frame.f_globals.get("__name__", "")
        if not _may_know_qt(module):
            self._sound.add(code)
            return
        in_reach = [*(frame.f_globals.get(name) for name in code.co_names), *frame.f_locals.values()]
        if module.startswith("pyqtgraph") or any(map(_is_qobject, in_reach)):
            self.breaches.add(f"a job has a QObject at hand in {module}.{code.co_qualname}")


@cache
def _may_know_qt(module):
    """import-linter keeps Qt out of `core`. The runner itself only reads and sets its job's attributes."""
    return module.split(".")[0] in ("gui", "pyqtgraph") and module != jobs.__name__


def _is_qobject(item):
    return isinstance(item, QObject) or (isinstance(item, type) and issubclass(item, QObject))
