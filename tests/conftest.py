import os
from pathlib import Path

import pytest
from hypothesis import settings

from core.project.analyses.air_gap import AIR_GAP
from core.project.storage.loading import read_study
from tests import samples

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def own_user_folder(tmp_path_factory, monkeypatch):
    monkeypatch.setenv("UPWELL_HOME", str(tmp_path_factory.mktemp("home")))


@pytest.fixture(scope="session")
def reference():
    """The folder of public data and acceptance cases."""
    if not (samples.REFERENCE / "data").is_dir():
        pytest.skip("the public reference data are absent: set UPWELL_REFERENCE")
    return samples.REFERENCE


@pytest.fixture(scope="session")
def sample_folder(tmp_path_factory) -> Path:
    """weather.txt, rig.4, rig.6p, rig.fpt and study.toml, all synthetic. Copy them before changing any."""
    folder = tmp_path_factory.mktemp("samples")
    samples.write_all(folder)
    return folder


@pytest.fixture(scope="session")
def project(sample_folder):
    """The sample study, with its air-gap map."""
    return read_study(sample_folder / "study.toml").run([AIR_GAP])


@pytest.fixture
def blank_figures(monkeypatch):
    """Spare a test of the report's text the time that its figures take."""
    from tests.core.project.report.samples import picture

    monkeypatch.setattr("core.project.report.content.dossier.picture", lambda *_, **__: picture(170, 50))


@pytest.fixture
def compare(record_property):
    """Check a value of ours against one from elsewhere, and record both for docs/validation.md."""

    def check(quantity, source, published, ours, *, rel=None, abs=None):
        assert ours == pytest.approx(published, rel=rel, abs=abs), quantity
        record_property("comparison", (quantity, source, float(published), float(ours), rel, abs))

    return check
