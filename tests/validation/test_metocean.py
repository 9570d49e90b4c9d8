import pytest

from core.metocean.contours.contours import ContourSettings, find_contours
from core.metocean.record.hindcast import HindcastSettings
from core.metocean.record.scatter import ScatterSettings
from core.readers.sea_states.reading import read_hindcast
from core.readers.sea_states.scatter import read_scatter
from tests.later_years import halves, held_out, severe_outside
from tests.records import said
from tests.sea_models import direct_iform, fitted, north_sea


@pytest.fixture(scope="module")
def buoy(reference):
    """The contour benchmark's dataset A: the years to fit, and the later ones."""
    return [read_hindcast(HindcastSettings((str(reference / "data/buoy" / n),))) for n in ("A.txt", "Ar.txt")]


@pytest.fixture(scope="module")
def nora10(reference):
    return read_hindcast(HindcastSettings((str(reference / "data/hindcast/NORA_test.txt"),)))


def test_yaos_return_values(compare):
    for years, published in ((100, 16.54), (10_000, 20.97)):
        ours = north_sea().return_value(years)
        compare(f"North Sea model, {years}-year Hs [m]", "Yao 2014, table 3.1", published, ours, rel=0.01)


def test_the_exponentiated_weibull_of_dataset_a(compare, buoy):
    contours = find_contours(fitted(buoy[0], (1, 20))[0], ContourSettings())
    for years, theirs, ours in zip((1, 20), (6.99616, 9.91038), contours.hs[:, 0], strict=True):
        compare(f"Exponentiated Weibull, buoy A, {years}-year Hs [m]", "virocon 2.4", theirs, ours, rel=1e-3)


def test_the_benchmarks_baseline_is_matched_and_called_too_low(compare, buoy):
    model, _ = fitted(buoy[0], (1, 20), hs_model="weibull3", hs_fit="likelihood")
    for years, theirs in ((1, 4.2834), (20, 5.1716)):
        what = f"Weibull by likelihood, buoy A, {years}-year Hs [m]"
        compare(what, "Contour benchmark, baseline", theirs, model.return_value(years), rel=1e-3)
    assert "well below the largest observed, 7.10 m" in said(model)


def test_the_default_contour_holds_the_later_years(buoy):
    contours, later = find_contours(fitted(buoy[0], (20,))[0], ContourSettings()), buoy[1]
    assert severe_outside(contours, later) <= 10
    assert buoy[0].total.hs.max() < contours.hs.max() <= 1.25 * later.total.hs.max()


@pytest.mark.parametrize("half", ["early", "late", "even", "odd"])
def test_the_default_contour_holds_the_other_half_of_a_hindcast_with_swell(nora10, half):
    outside, top = held_out(nora10, halves(nora10)[half])
    assert outside <= 10
    assert top == pytest.approx(1, abs=0.06)


def test_a_model_without_the_swell_tail_is_told_to_be_short_of_long_periods(nora10):
    assert held_out(nora10, halves(nora10)["early"], period_model="square_root")[0] > 10
    assert "longer periods than the lognormal" in said(fitted(nora10, period_model="square_root")[0])
    assert "longer periods" not in said(fitted(nora10)[0])


def test_a_fit_to_the_north_atlantic_diagram_follows_its_tail(reference):
    diagram = read_scatter(ScatterSettings(str(reference / "data/scatter/rec34_rev2.csv"), period="t0m1"))
    assert diagram.counts.sum() == pytest.approx(100_000, abs=0.5)
    model, _ = fitted(diagram)
    for hs in (6, 10, 14):
        share = diagram.counts[diagram.hs > hs].sum() / 100_000
        assert model.hs.exceeded_with(share) == pytest.approx(hs, rel=0.04)


def test_direct_iform_is_snoopys(compare, buoy):
    """Snoopy's DirectIform had 120 directions, a window of 96 h, the top tenth, and shapes from −1 to 0."""
    contours, source = direct_iform(buoy[0], 1, 100), "Snoopy 2.6"
    for row, (years, hs, tz) in enumerate([(1, 5.7988, 11.366), (100, 7.5139, 13.719)]):
        name = f"Dataset A, {years}-year direct IFORM"
        compare(f"{name}, largest Hs [m]", source, hs, contours.hs[row].max(), rel=0.003)
        compare(f"{name}, longest Tz [s]", source, tz, contours.period[row].max(), rel=0.005)


def test_direct_iform_keeps_to_possible_periods_where_a_lognormal_contour_does_not(reference):
    site = read_hindcast(HindcastSettings((str(reference / "data/made/swell_site.csv"),)))
    direct = direct_iform(site, 100, 10_000)
    assert 2 < direct.period.min() < direct.period.max() < 30
    assert "Do not rely on" in said(find_contours(fitted(site)[0], ContourSettings()))
