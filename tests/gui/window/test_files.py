import json
from dataclasses import asdict

import pytest

from core.base.files import companion, companions
from core.base.general import Description
from core.hydro.preparation import HydroSettings
from core.metocean.record.hindcast import HindcastSettings
from core.project.analyses.data import RAO_FILE, RECORD
from core.project.batch import prepared
from core.project.project import Project
from core.project.storage import recovery
from core.project.storage.loading import read_study
from core.project.storage.sharing import Visitor
from core.project.storage.store import open_project, save_project
from gui.tabs.project_data.overview import OverviewPage
from gui.tabs.project_data.sea_states import SeaStatesPage
from tests.core.readers.transfer_functions import rao_files
from tests.records import record

OPEN = "Open project or study…"


def titled(title):
    return Project().with_settings(Description(title))


def title_in(path):
    return open_project(path).settings(Description).title


def retitle(user, title):
    user.set(user.go_to(OverviewPage).forms[Description], "title", title)


def let_a_minute_pass(user):
    user.wait()
    user.window.files.keeper.timer.timeout.emit()
    user.wait()


@pytest.fixture
def path(tmp_path):
    save_project(titled("first"), path := tmp_path / "Åsgard.upwell")
    return path


def test_a_table_is_previewed_guessed_and_put_right(user, tmp_path):
    path = tmp_path / "site.csv"
    path.write_text("Dato;Hs;Periode;Retning\n01/02/2020 00:00;1,5;6;10\n01/02/2020 03:00;2,5;7;20\n")

    def put_right(dialog):
        editors = dialog.form.editors
        assert dialog.preview.table["1"].tolist() == ["1.5", "2.5"]
        assert editors["period_column"].line.placeholderText() == "auto: Periode"
        assert editors["direction_convention"].combo.currentText() == "auto: Coming from"
        assert not editors["latitude"].isVisible()
        assert "ambiguous" in dialog.message.text()
        assert not dialog.import_button.isEnabled()
        user.set(dialog.form, "date_order", "Day first")
        user.set(dialog.form, "period_kind", "Tz (Tm02)")
        user.set(dialog.form, "direction_convention", "Going to")
        user.wait()
        user.click(dialog.import_button)

    user.in_dialog(lambda: user.drop(path), put_right)
    hindcast = user.project.result(RECORD)
    assert (str(hindcast.time[0]), hindcast.tz[1], hindcast.total.direction[1]) == (
        "2020-02-01T00:00:00",
        7,
        200,
    )
    assert user.go_to(SeaStatesPage).history.isVisible()

    # The same file again starts from the same choices, and a study has them as keys.
    user.in_dialog(lambda: user.menu("Sea states…", path), lambda dialog: user.click(dialog.import_button))
    user.menu("Export study…", tmp_path / "site.toml")
    assert read_study(tmp_path / "site.toml").settings(HindcastSettings).date_order == "day_first"


def test_a_body_is_chosen_and_the_undisturbed_wave_is_offered(user, tmp_path):
    (tmp_path / "two.out").write_text(rao_files.wamit_out())

    def choose(dialog):
        assert "WAMIT's .out" in dialog.heading.text()
        assert "2 bodies" in dialog.message.text()
        assert not dialog.form.editors["rotation_unit"].isVisible()
        user.set(dialog.form, "body", 2)
        user.set(dialog.form, "undisturbed_wave", True)
        user.wait()
        assert any("No diffraction" in dialog.notices.item(i).text() for i in range(dialog.notices.count()))
        user.click(dialog.import_button)

    user.in_dialog(lambda: user.drop(tmp_path / "two.out"), choose)
    assert user.project.settings(HydroSettings).body == 2
    assert not user.project.result(prepared(RAO_FILE)).diffraction


def test_a_study_of_a_project_without_its_files_says_where_the_data_went(user, tmp_path):
    user.start_with(Project().with_result(RECORD, record([1, 2, 3])))
    user.menu("Export study…", tmp_path / "a.toml")
    assert "a.inputs.upwell" in user.messages.pop()
    assert read_study(tmp_path / "a.toml").result(RECORD).total.hs.tolist() == [1, 2, 3]


def test_a_file_in_use_is_offered_read_only(user, path, tmp_path):
    note = companion(path, "a" * 8, "open")
    note.write_text(json.dumps(asdict(Visitor("<b>user</b>", "another computer", 1))))
    user.answers = ["Open read-only"]
    user.menu(OPEN, path)
    assert "in use by <b>user</b> on another computer" in user.window.file_banner.message.text()
    assert companions(path, "open") == [note]

    retitle(user, "mine")
    user.answers = ["Cancel"]
    user.menu("Save", path)
    assert (user.answers, title_in(path)) == ([], "first")
    user.menu("Save", tmp_path / "copy.upwell")
    assert (title_in(path), title_in(tmp_path / "copy.upwell")) == ("first", "mine")
    assert not user.window.file_banner.isVisible()


def test_a_colleagues_save_is_shown_and_kept_unless_the_user_overwrites_it(user, path):
    user.menu(OPEN, path)
    assert len(companions(path, "open")) == 1
    save_project(titled("theirs"), path)
    let_a_minute_pass(user)
    user.click(user.window.file_banner.reload)
    user.wait()
    assert user.project.settings(Description).title == "theirs"
    assert not user.window.file_banner.isVisible()

    retitle(user, "mine")
    save_project(titled("theirs again"), path)
    user.answers = ["Cancel", "Overwrite"]
    user.menu("Save")
    assert (title_in(path), user.window.isWindowModified()) == ("theirs again", True)
    user.menu("Save")
    assert (title_in(path), user.window.isWindowModified()) == ("mine", False)
    user.window.close()
    assert list(path.parent.iterdir()) == [path]


def test_unsaved_work_is_recovered_after_a_crash(user, path, monkeypatch):
    user.menu(OPEN, path)
    retitle(user, "unsaved")
    let_a_minute_pass(user)
    with monkeypatch.context() as crash:
        crash.setattr(recovery.Autosave, "discard", lambda _: None)
        user.start_with(Project())
    monkeypatch.setattr(Visitor, "is_present", lambda *_: False)

    user.answers = ["Cancel", "Recover"]
    user.window.files.offer_recovery()
    user.window.files.offer_recovery()
    user.wait()
    assert user.window.isWindowModified()
    assert (user.project.settings(Description).title, title_in(path)) == ("unsaved", "first")
    assert len(recovery.orphans()) == 1
    user.menu("Save")
    assert (title_in(path), recovery.orphans()) == ("unsaved", [])
