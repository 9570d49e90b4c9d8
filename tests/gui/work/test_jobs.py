import gc

import pytest
from PySide6.QtGui import QImage

from gui.plots import export
from gui.work.jobs import JobRunner


@pytest.mark.parametrize(
    ("work", "breach"),
    [
        (lambda _: export._png(QImage(2, 2, QImage.Format.Format_RGB32)), "gui.plots.export._png"),
        (lambda _: gc.collect(0), "cycle collector"),
    ],
)
def test_the_watch_sees_a_job_that_breaks_the_rule(job_watch, work, breach):
    gc.collect()
    runner = JobRunner()
    runner.start("key", "Title", work, print, print)
    runner.shut_down()
    assert breach in job_watch.breaches.pop()
