"""Project files come from other people."""

import io
from contextlib import suppress

import h5py
import numpy as np
import pytest
from hypothesis import given, settings

from core.base.errors import InputError
from core.project.analyses.data import RECORD, STORMS
from core.project.storage import hdf5
from core.project.storage.loading import read_study
from core.project.storage.store import project_from_bytes, save_project
from core.project.storage.tree import Node, content_checksum
from tests import samples
from tests.core.project.storage.contents import contents
from tests.damage import damages


@pytest.fixture(scope="module")
def original(project):
    return project.without(*(set(project.held) - {RECORD, STORMS}))


@pytest.fixture(scope="module")
def content(original, tmp_path_factory):
    path = tmp_path_factory.mktemp("foreign") / "a.upwell"
    save_project(original, path)
    return path.read_bytes()


def edited(content, edit):
    with h5py.File(buffer := io.BytesIO(content), "r+") as file:
        edit(file)
    return buffer.getvalue()


def rewritten(content, edit):
    """As another version of Upwell would have written it, with a true checksum."""
    root = hdf5.from_bytes(content)
    del root.attributes["content_sha256"]
    edit(root)
    root.attributes["content_sha256"] = content_checksum(root)
    return hdf5.to_bytes(root)


@settings(max_examples=40)
@given(damage=damages)
def test_a_damaged_project_is_refused_unless_nothing_in_it_changed(original, content, damage):
    with suppress(InputError):
        assert contents(project_from_bytes("a", damage(content))) == contents(original)


@given(damage=damages)
def test_a_damaged_study_gives_a_message_or_a_study(tmp_path_factory, damage):
    path = tmp_path_factory.getbasetemp() / "damaged.toml"
    path.write_bytes(damage(samples.STUDY.replace("file", "# file").encode()))
    try:
        assert read_study(path).sections
    except InputError as error:
        assert str(error).endswith((".", "?"))


def _virtual(file):
    layout = h5py.VirtualLayout((4,), "f8")
    layout[:] = h5py.VirtualSource("other.h5", "data", (4,))
    file.create_virtual_dataset("extra", layout)


def _nudged(file):
    file["inputs/record/step_hours"][()] = 1.0


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (lambda f: f.update(extra=h5py.ExternalLink("other.h5", "/")), "external or symbolic link"),
        (lambda f: f.update(extra=h5py.SoftLink("/inputs")), "external or symbolic link"),
        (lambda f: f.create_dataset("extra", (4,), "u1", external=[("other.bin", 0, 4)]), "external storage"),
        (_virtual, "external storage"),
        (lambda f: f.create_dataset("extra", (4,), "f8", compression="lzf"), "plug-in"),
        (lambda f: f.create_dataset("extra", (10**6, 10**6), "f8", chunks=(9, 9)), "too large"),
        (lambda f: f.create_dataset("extra", (2 * 10**8,), "f8", chunks=(999,)), "too large"),
        (lambda f: f["inputs"].update(loop=f), "contain themselves"),
        (lambda f: f.update(extra=np.void(b"pickled")), "never writes"),
        (_nudged, "checksum"),
        (lambda f: f["settings/storms"].attrs.update(threshold=1.0), "checksum"),
        (lambda f: f.attrs.update(format_version=99, program_version="9.0"), "newer Upwell"),
        (lambda f: f.attrs.clear(), "not an Upwell project"),
    ],
)
def test_what_a_file_may_not_hold(content, edit, message):
    with pytest.raises(InputError, match=message):
        project_from_bytes("a", edited(content, edit))


def test_a_newer_programs_file_opens_only_if_all_of_it_is_understood(original, content):
    def newer(root):
        root.attributes["program_version"] = "99.1"

    def with_a_new_setting(root):
        newer(root)
        root.children["settings"].children["storms"].attributes["novelty"] = 1.0

    assert contents(project_from_bytes("a", rewritten(content, newer))) == contents(original)
    with pytest.raises(InputError, match=r"newer Upwell \(99\.1"):
        project_from_bytes("a", rewritten(content, with_a_new_setting))


def test_a_result_of_an_old_revision_that_no_longer_fits_is_dropped(content):
    def outdate(root):
        root.children["results"].children["storms"] = Node(attributes={"current": True, "revision": 0})

    assert set(project_from_bytes("a", rewritten(content, outdate)).held) == {RECORD}
