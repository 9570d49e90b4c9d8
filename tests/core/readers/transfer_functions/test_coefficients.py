import numpy as np
import pytest

from core.base.errors import InputError
from core.hydro.preparation import HydroSettings, prepare_database
from core.readers.sea_states.reading import holds_sea_states
from core.readers.transfer_functions.reading import holds_transfer_functions, preview_raos, read_raos
from tests import samples
from tests.core.readers.transfer_functions import coefficient_files as run
from tests.core.readers.transfer_functions.rao_files import HEADINGS, PERIODS
from tests.hulls import barge
from tests.records import said

MOTIONS = np.array([[samples.motions(period, heading) for period in PERIODS] for heading in HEADINGS])
TYPED = {"mass_tonnes": 20_000, "centre_of_gravity": (5, -2, -6), "radii_of_gyration": run.RADII}
"""The run's own body, in the platform's axes."""


@pytest.fixture
def stem(tmp_path):
    run.write_run(tmp_path / "rig")
    return tmp_path / "rig"


def read(stem, suffix=".3", **settings):
    """Only the settings for the import reach the reader, as in a project."""
    settings = HydroSettings(file=stem.with_suffix(suffix), **settings)
    return prepare_database(
        read_raos(HydroSettings(file=settings.file, force_file=settings.force_file)), settings
    )


def change(path, edit):
    path.write_text(edit(path.read_text()))


@pytest.mark.parametrize("suffix", [".1", ".3", ".hst", ".frc", ".4"])
@pytest.mark.parametrize(("metres", "rho"), [(1, 1025), (1, 1.025), (0.3048, 1.99)])
def test_a_run_gives_its_motions_and_elevations_in_any_units(stem, suffix, metres, rho):
    run.write_run(stem, metres=metres, rho=rho)
    database = read(stem, suffix)
    assert database.period == pytest.approx(PERIODS)
    assert database.water_depth == pytest.approx(300)
    assert database.motions == pytest.approx(MOTIONS, abs=1e-7)
    expected = samples.elevation(15, 30, database.points.x, database.points.y)
    assert database.elevation[1, 1] == pytest.approx(expected, abs=1e-7)
    assert "unconfirmed" in said(database)


def test_another_mass_gives_what_a_run_with_that_mass_gives(stem):
    changed = read(stem, mass_tonnes=22_000, centre_of_gravity=(4, -1, -3))
    run.write_run(stem, mass=2.2e7, centre=np.array([2.0, 1, -1]))
    rerun = read(stem)
    assert changed.motions == pytest.approx(rerun.motions, abs=1e-7)
    assert changed.elevation == pytest.approx(rerun.elevation, abs=1e-7)
    heave_and_tilts = np.linalg.solve(run.impedance(15, 2.2e7, np.array([2.0, 1, -1])), run.force(15, 30))
    assert changed.motions[1, 1, 3:5] == pytest.approx([-heave_and_tilts[4], heave_and_tilts[3]])
    assert "22000 t with its centre of gravity at (4.00, -1.00, -3.00) m" in said(changed)


def test_a_set_for_openfast_takes_all_else_from_the_form(stem):
    run.write_run(stem, with_weight=False)
    stem.with_suffix(".frc").rename(stem.with_name("other.frc"))
    with pytest.raises(InputError, match=r"Enter the centre of gravity.*radii of gyration.*force_file"):
        read(stem, mass_tonnes=20_000)
    to_body = np.eye(6)
    to_body[:3, 3:] = np.transpose([np.cross(axis, run.ORIGIN) for axis in np.eye(3)])
    mooring = {"stiffness_matrix": (to_body.T @ run.MOORING @ to_body).ravel()}
    for settings in (TYPED | mooring, {"force_file": stem.with_name("other.frc")}):
        assert read(stem, weight_in_stiffness=False, **settings).motions == pytest.approx(MOTIONS, abs=1e-7)
    assert "change the inertia only" in said(read(stem, **TYPED))


def test_added_damping_acts_about_the_origin(stem):
    damping = np.zeros((6, 6))
    damping[2, 2] = 1e14
    motions = (damped := read(stem, damping_matrix=damping)).motions
    assert ["peaks are too high" in said(database) for database in (read(stem), damped)] == [True, False]
    assert np.abs(motions[..., 2]).max() < 1e-5 < np.abs(motions[..., 4]).max()
    with pytest.raises(InputError, match="36 numbers"):
        read(stem, damping_matrix=[1.0] * 6)


def test_the_first_form_takes_its_mass_from_the_listing(stem):
    squares = run.inertia()[3:, 3:] / run.MASS
    radii = "\n".join(" ".join(map(str, row)) for row in np.sign(squares) * np.sqrt(np.abs(squares)))
    expected = read(stem, stiffness_matrix=np.zeros(36))
    change(stem.with_suffix(".frc"), lambda text: text.partition("0 IDAMP")[0] + "0\n0\n")
    unmoored = read(stem).motions
    assert np.abs(unmoored - expected.motions).max() > 0.01
    stem.with_suffix(".frc").write_text(f"title\n1 1 1 1\n-4.0 VCG\n{radii} XPRDCT\n0\n0\n")
    with pytest.raises(InputError, match=r"Enter the mass \(hydro.mass_tonnes\), or"):
        read(stem)
    listing = (
        " Gravity: 9.80665 Length scale: 10.0\n XBODY = 5.0 YBODY = -3.0 ZBODY = -2.0 PHIBODY = 90.0\n"
        f" Volumes (VOLX,VOLY,VOLZ): {f'{run.MASS / run.RHO} ' * 3}\n Center of Buoyancy (Xb,Yb,Zb): 1.0 0.0 -9.0\n"
    )
    periods = "".join(f" Wave period (sec) = {period}\n" for period in PERIODS)
    stem.with_suffix(".out").write_text(listing + periods)
    assert read(stem).motions == pytest.approx(unmoored, abs=1e-7)
    stem.with_suffix(".out").write_text(listing + " Tank parameters:\n" + periods)
    with pytest.raises(InputError, match="Enter the mass"):
        read(stem)


def listing(centre):
    """The head of the run's .out, as version 6 writes it for a centre of gravity with only a height."""
    stiffness = (run.BUOYANCY + run.weight()) / (run.RHO * run.G * run.ULEN**2 * run.LEVERS)
    rows = {"3,5": stiffness[2, 2:5], "4,6": stiffness[3, 3:], "5,6": stiffness[4, 4:]}
    return (
        " Gravity: 9.80665 Length scale: 10.0\n XBODY = 5.0 YBODY = -3.0 ZBODY = -2.0 PHIBODY = 90.0\n"
        " Center of Buoyancy (Xb,Yb,Zb): 1.0 0.0 -9.0\n"
        + "".join(
            f" C(.,.),C({last}): {' '.join(f'{value:.9E}' for value in row)}\n" for last, row in rows.items()
        )
        + f" Center of Gravity  (Xg,Yg,Zg): {centre}\n"
        + "".join(f" Wave period (sec) = {period}\n" for period in PERIODS)
    )


def test_the_listing_stands_in_for_the_stiffness(stem):
    stem.with_suffix(".hst").unlink()
    stem.with_suffix(".out").write_text(listing("1.0 0.0 -4.0"))
    assert read(stem).motions == pytest.approx(MOTIONS, abs=1e-7)


@pytest.mark.parametrize("witness", [".frc", "1.0 0.0 -4.0", "-4.0"])
def test_another_force_file_exchanges_the_weight_of_the_run(stem, witness):
    run.write_run(other := stem.with_name("other"), centre=np.array([1.0, 0, -1]))
    if witness != ".frc":
        stem.with_suffix(".frc").unlink()
        stem.with_suffix(".out").write_text(listing(witness))
    database = read(stem, force_file=other.with_suffix(".frc"))
    assert database.motions == pytest.approx(read(other).motions, abs=1e-7)


def test_a_force_file_that_names_the_bodys_own_is_followed(stem):
    stem.with_suffix(".frc").rename(stem.with_name("ship.frc"))
    stem.with_suffix(".frc").write_text("title\n1 1 1 1\n1025.\nSHIP.FRC\n0\n0\n")
    assert read(stem).motions == pytest.approx(MOTIONS, abs=1e-7)
    stem.with_name("ship.frc").unlink()
    with pytest.raises(InputError, match=r"only lists the \.frc of each body"):
        read(stem)


def test_stand_ins_for_the_mass_are_not_taken_in_silence(stem):
    run.write_run(stem, centre=np.zeros(3))
    stem.with_suffix(".frc").write_text("title\n1 0 1 0\n1025.\n0 0 0\n0\n0\n0\n")
    with pytest.raises(InputError, match="Enter the centre of gravity"):
        read(stem, mass_tonnes=20_000, radii_of_gyration=run.RADII)
    as_run, without_weight = read(stem, **TYPED), read(stem, weight_in_stiffness=False, **TYPED)
    assert as_run.motions == pytest.approx(without_weight.motions)
    stem.with_suffix(".frc").write_text("title\n1 0 1 0\n-4.\n1 0 0\n0 1 0\n0 0 1\n")
    notices = said(read(stem, mass_tonnes=20_000))
    assert "may be stand-ins" in notices
    assert "inertia in roll and pitch is not positive" in notices


def test_rounding_noise_may_differ_between_0_and_360_degrees(stem):
    def write(yaw):
        rows = [(2 * np.pi / period, heading) for period in PERIODS for heading in (0, 360)]
        text = "".join(
            f"{w} {h} 5 2000 0 2000 0\n{w} {h} 6 {yaw} 0 {-yaw if h else yaw} 0\n" for w, h in rows
        )
        stem.with_suffix(".3").write_text(text)

    stem.with_suffix(".6p").unlink()
    write(0.05)
    assert list(read(stem).heading) == [0]
    write(50)
    with pytest.raises(InputError, match="two rows give different values"):
        read(stem)


def test_coefficients_are_used_without_pressures_that_cannot_be(stem):
    (control := stem.with_name("ControlFile.in")).touch()
    assert "rig.6p is not used, since it seems to come from HAMS" in said(read(stem))
    control.unlink()
    stem.with_suffix(".fpt").unlink()
    database = read(stem)
    assert (database.motions, len(database.points)) == (pytest.approx(MOTIONS, abs=1e-7), 0)


@pytest.mark.parametrize("name", ["mss/semisub.3", "../made/frequencies.4"])
def test_frequencies_read_as_periods_are_noticed(reference, tmp_path, name):
    path = reference / "data/hydro" / name
    if path.suffix == ".3":
        for suffix in (".1", ".3"):
            rows = [line.split() for line in path.with_suffix(suffix).read_text().splitlines()]
            turned = (
                f"{2 * np.pi / float(row[0])} {' '.join(row[1:])}\n" for row in rows if float(row[0]) > 0
            )
            (tmp_path / "rig").with_suffix(suffix).write_text("".join(turned))
        (tmp_path / "rig.hst").write_bytes(path.with_suffix(".hst").read_bytes())
        path = tmp_path / "rig.3"
    for column, is_noticed in (("period", True), ("frequency", False)):
        file = read_raos(HydroSettings(file=path, first_column=column))
        assert ("seems to hold frequencies" in said(file)) == is_noticed


def test_fixed_modes_stand_still(stem):
    change(
        stem.with_suffix(".frc"),
        lambda text: text.replace("1 0 1 1 0 0 0 0 0 IOPTN", "1 0 1 -1\n6\n1 1 0 0 0 1"),
    )
    database = read(stem)
    assert not database.motions[..., 2:5].any()
    assert "no free heave, roll and pitch" in said(database)


def test_what_cannot_follow_the_mass_says_so(stem):
    assert "hydro.mass_tonnes cannot act" in said(read(stem, ".4", mass_tonnes=1))
    assert "stiffness in roll and pitch is negative" in said(read(stem, centre_of_gravity=(0, 0, 30)))
    rows = [line.split() for line in stem.with_suffix(".6p").read_text().splitlines()]
    totals = [f"{' '.join(row[:3])} 1 0 1 0\n" for row in rows if len(row) == 5]
    stem.with_suffix(".6p").write_text("-1.0 1 0.5 0.5\n0.000000E+00 1 0.5 0.5\n" + "".join(totals))
    assert "do not follow" not in said(read(stem))
    assert "do not follow another mass" in said(read(stem, mass_tonnes=1e4))


@pytest.mark.parametrize("suffix", [".1", ".3", ".hst", ".frc", ".6p"])
def test_a_cut_off_file_is_refused(stem, suffix):
    change(stem.with_suffix(suffix), lambda text: text[: text.rfind("\n", 0, len(text) * 2 // 3) + 1])
    with pytest.raises(InputError, match="cut off"):
        read(stem)


def test_missing_parts_are_named_and_bad_inputs_do_not_stop_the_motions(stem):
    stem.with_suffix(".hst").unlink()
    with pytest.raises(InputError, match=r"put rig\.hst \(hydrostatic stiffness\) in the same folder"):
        read(stem)
    stem.with_suffix(".pot").write_text("title\nwords\n")
    assert "input files are not used" in said(read(stem, ".4"))


def test_the_dialog_offers_the_mass_only_for_coefficients(stem):
    for suffix, offered in ((".1", True), (".4", False)):
        keys = preview_raos(HydroSettings(file=stem.with_suffix(suffix))).keys
        assert ("mass_tonnes" in keys, "force_file" in keys) == (offered, offered)


@pytest.mark.parametrize("engine", ["scipy", "h5netcdf"])
def test_capytaines_file_gives_capytaines_own_motions(tmp_path, engine):
    capytaine, xarray = pytest.importorskip("capytaine"), pytest.importorskip("xarray")
    corners = barge().corners + np.array([3, 1, 0])
    mesh = capytaine.Mesh(corners.reshape(-1, 3), np.arange(4 * len(corners)).reshape(-1, 4))
    centre = (3.0, 1.0, -6.0)
    body = capytaine.FloatingBody(
        mesh, capytaine.rigid_body_dofs(rotation_center=centre), center_of_mass=centre
    )
    waves = {"period": [9.0, 14.0], "wave_direction": [-0.5, 0.7], "radiating_dof": list(body.dofs)}
    results = capytaine.BEMSolver().fill_dataset(xarray.Dataset(coords=waves), body, progress_bar=False)
    theirs = capytaine.post_pro.rao(results).transpose("wave_direction", "period", "radiating_dof")
    plain = capytaine.io.xarray.separate_complex_values(results)
    plain = plain.assign_coords({name: list(body.dofs) for name in ("radiating_dof", "influenced_dof")})
    plain.to_netcdf(path := tmp_path / "barge.nc", engine=engine)

    database = read(path, ".nc")
    expected = theirs.values.conj()[::-1, ::-1].copy()
    expected[..., :3] -= np.cross(expected[..., 3:], centre)
    assert database.heading == pytest.approx(np.degrees([0.7, 2 * np.pi - 0.5]))
    assert database.motions == pytest.approx(expected, abs=1e-9)
    assert "motion reference point" not in said(database)
    assert (holds_transfer_functions(path), holds_sea_states(path)) == (True, False)
    plain.drop_vars(["excitation_force", "diffraction_force"]).to_netcdf(path, engine=engine)
    with pytest.raises(InputError, match="results from Capytaine, but no diffraction_force"):
        read(path, ".nc")
