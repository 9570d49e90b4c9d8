from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core.base.errors import InputError
from core.metocean.contours.contours import MODEL_METHODS, ContourSettings, find_contours
from core.metocean.contours.evidence import BandSettings, contour_evidence
from core.metocean.joint_model.fit_data import sea_sample
from core.metocean.joint_model.settings import MetoceanSettings
from core.stats.exponentiated_weibull import ExponentiatedWeibull
from core.stats.weibull import Weibull
from core.waves.dispersion import steepness
from tests.records import said
from tests.sea_models import drawn, drawn_record, fitted, north_sea, with_swell

ONE_IN_A_HUNDRED = 100 / 2922
EACH_SITE = pytest.mark.parametrize("site", [north_sea, with_swell])


def share_outside(contours, hs, period):
    order = np.argsort(hs)
    return contours.outside(0, hs[order], period[order]).mean()


@pytest.mark.parametrize("method", ["isorm", "highest_density"])
@EACH_SITE
def test_the_probability_lies_outside_the_whole_contour(site, method):
    contours = find_contours(site(ONE_IN_A_HUNDRED), ContourSettings(method))
    assert share_outside(contours, *drawn(1_000_000, model=site())) == pytest.approx(0.01, rel=0.03)


@EACH_SITE
def test_the_highest_density_contour_has_one_density(site):
    model = site(10_000)
    contours = find_contours(model, ContourSettings("highest_density"))
    density = model.density(contours.hs[0], contours.period[0])[contours.hs[0] > 0.41]
    assert density == pytest.approx(density[0], rel=1e-6, abs=0)


@pytest.mark.parametrize("degrees", [0, 20, 60, 90, 270, 300, 340])
@EACH_SITE
def test_direct_sampling_is_the_limit_of_sampling(site, degrees):
    contours = find_contours(site(ONE_IN_A_HUNDRED), ContourSettings("direct_sampling"))
    normal = np.array([np.cos(np.radians(degrees)), np.sin(np.radians(degrees))])
    reach = (normal @ [contours.hs[0], contours.period[0]]).max()
    assert reach == pytest.approx(np.quantile(normal @ drawn(1_000_000, model=site()), 0.99), abs=0.06)


@settings(max_examples=25)
@given(
    st.one_of(
        st.builds(Weibull, st.floats(-0.5, 1), st.floats(0.8, 3), st.floats(0.85, 2.5)),
        st.builds(ExponentiatedWeibull, st.floats(0.2, 2), st.floats(0.8, 2), st.floats(0.5, 20)),
    ),
    st.sampled_from(list(MODEL_METHODS)),
    st.sampled_from([north_sea, with_swell]),
)
def test_any_contour_starts_at_its_top_and_encloses_a_shorter_one(hs, method, site):
    model = replace(site(1, 10_000), hs=hs)
    contours = find_contours(model, ContourSettings(method))
    assert (contours.hs > 0).all()
    assert (contours.period > 0).all()
    assert contours.hs[:, 0] == pytest.approx(contours.hs.max(axis=1))
    if method in ("iform", "direct_sampling"):
        assert contours.hs[:, 0] == pytest.approx(model.return_value(model.return_periods))
    upper = contours.hs[0] > model.hs.exceeded_with(0.5)
    assert (
        share_outside(
            replace(contours, hs=contours.hs[1:], period=contours.period[1:]),
            contours.hs[0, upper],
            contours.period[0, upper],
        )
        == 0
    )


def test_sea_states_at_chosen_periods_lie_on_the_upper_side():
    model = north_sea(100)
    contours = find_contours(model, ContourSettings(periods=(18, 12, 50)))
    table = contours.sea_state_table()
    assert table["period"].tolist() == [12, 18]
    first, second = model.to_normal(table["hs"], table["period"])
    assert np.hypot(first, second) == pytest.approx(4.498, abs=2e-3)
    assert (first > 0).all()
    assert "does not reach 50 s" in said(contours)


def test_the_steepness_limit_moves_only_steeper_points():
    free, cut = (find_contours(north_sea(), ContourSettings(steepness_limit=s)) for s in (None, 0.06))
    assert steepness(cut.hs, cut.period) == pytest.approx(np.minimum(steepness(free.hs, free.period), 0.06))
    assert not cut.notices
    assert "even the top" in said(find_contours(north_sea(), ContourSettings(steepness_limit=0.02)))


@pytest.mark.parametrize("constant", [None, 0.05])
def test_a_steepness_limit_that_varies_is_linear_in_the_period_and_the_stricter_holds(constant):
    free = find_contours(north_sea(), ContourSettings())
    cut = find_contours(
        north_sea(), ContourSettings(steepness_limit=constant).with_usual_steepness_limit("tp")
    )
    limit = np.minimum(np.interp(cut.period, [8, 15], [1 / 15, 1 / 25]), constant or 1)
    moved = cut.period > free.period
    assert np.array_equal(cut.hs, free.hs)
    assert [(cut.period[moved] < 8).any(), (cut.period[moved] > 15).any()] == [True, True]
    assert steepness(cut.hs, cut.period)[moved] == pytest.approx(limit[moved], rel=1e-4)
    assert (steepness(cut.hs, cut.period)[~moved] < limit[~moved]).all()


@pytest.mark.parametrize(
    ("periods", "limits", "message"),
    [
        ((6, 12), (0.1,), "one limit for each"),
        ((12, 6), (0.1, 0.07), "ascend"),
        ((6, 7), (0.1, 0.02), "so fast"),
    ],
)
def test_a_steepness_limit_that_makes_no_sense_is_refused(periods, limits, message):
    with pytest.raises(InputError, match=message):
        find_contours(north_sea(), ContourSettings(steepness_periods=periods, steepness_limits=limits))


def test_impossible_periods_are_marked_and_a_gross_excess_warns():
    assert not find_contours(north_sea(100), ContourSettings()).impossible.any()
    usual = find_contours(north_sea(100, 10_000), ContourSettings())
    assert np.array_equal(usual.impossible, usual.period > 30)
    assert [notice.is_warning for notice in usual.notices] == [False]
    (notice,) = find_contours(with_swell(period_deviation=[0.03, 0.6, 0.4]), ContourSettings()).notices
    assert notice.is_warning
    assert "no sea has a Tp above 30 s" in notice.text


def evidence(model, sample, band=False, **fit):
    method = ContourSettings()
    contours = find_contours(model, method)
    return contours, contour_evidence(
        contours, MetoceanSettings(**fit), method, BandSettings(band), model, sample
    )


def test_as_many_lie_outside_as_the_true_model_expects_and_a_wrong_one_warns():
    sample = sea_sample(drawn_record(), MetoceanSettings())
    _, found = evidence(north_sea(ONE_IN_A_HUNDRED), sample)
    assert found.observations.outside == pytest.approx(30_000 * np.exp(-(2.3263**2) / 2), rel=0.06)
    assert found.observations.outside_severe == pytest.approx(found.observations.expected_severe, rel=0.07)
    assert not found.notices
    assert "lie outside" in said(evidence(replace(north_sea(), hs=Weibull(0.4, 1.0, 1.29)), sample)[1])


def test_the_band_is_as_wide_as_the_scatter_between_records():
    tops = [
        fitted(drawn_record(60_000, seed), hs_model="weibull3")[0].return_value(100) for seed in range(30)
    ]
    contours, found = evidence(*fitted(drawn_record(60_000), hs_model="weibull3"), True, hs_model="weibull3")
    inner, outer = found.band.hs[:, 0, 0]
    assert inner < contours.hs[0, 0] < outer
    assert outer - inner == pytest.approx(2 * 1.645 * np.std(tops), rel=0.35)
    assert "no confidence limits" in said(evidence(*fitted(drawn_record(3000)), True)[1])
