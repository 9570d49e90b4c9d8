import numpy as np
import pytest

from core.hydro.preparation import HydroSettings
from core.project import cases
from core.project.analyses.data import HYDRO
from core.project.storage.store import open_project, save_project
from gui.tabs.project_data.transfer_functions import TransferFunctionsPage
from tests.core.readers.transfer_functions import coefficient_files


def test_the_mass_is_asked_for_on_import_and_can_be_changed_without_the_files(user, tmp_path):
    (folder := tmp_path / "run").mkdir()
    coefficient_files.write_run(folder / "rig")
    user.path = (folder / "rig.frc").rename(folder / "loaded.frc")

    def choose_the_force_file(dialog):
        assert "Enter the mass" in dialog.message.text()
        dialog.form.editors["force_file"].browse.trigger()
        user.wait()
        user.press(dialog, "Import")

    user.in_dialog(lambda: user.drop(folder / "rig.3"), choose_the_force_file)
    page = user.go_to(TransferFunctionsPage)
    before = page.result(HYDRO).motions
    for file in folder.iterdir():
        file.unlink()
    user.set(page.forms[HydroSettings], "mass_tonnes", 25_000)
    user.wait()
    heavier = page.result(HYDRO).motions
    assert np.abs(heavier - before).max() > 0.05

    whole = cases.with_new_case(user.project, "Light")
    light = cases.view(whole, "Light")
    light = light.with_settings(light.settings(HydroSettings).updated({"mass_tonnes": 20_000}))
    save_project(cases.with_view(whole, "Light", light), tmp_path / "rig.upwell")
    opened = open_project(tmp_path / "rig.upwell")
    assert opened.run([HYDRO]).result(HYDRO).motions == pytest.approx(heavier)
    assert cases.view(opened, "Light").run([HYDRO]).result(HYDRO).motions == pytest.approx(before)


def test_the_mass_is_not_offered_for_finished_motions(user, project):
    user.start_with(project)
    editors = user.go_to(TransferFunctionsPage).forms[HydroSettings].editors
    assert (editors["mirror"].isVisible(), editors["mass_tonnes"].isVisible()) == (True, False)
