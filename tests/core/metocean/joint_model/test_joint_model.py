import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, stats

from core.base.errors import InputError
from core.base.general import ReturnPeriods
from core.metocean.joint_model.comparison import FitComparisonSettings, compare_fits, with_fit
from core.metocean.joint_model.fit_data import sea_sample
from core.metocean.joint_model.fitting import as_typed, joint_model
from core.metocean.joint_model.hs_model import FITS, parameters
from core.metocean.joint_model.occurrence import OccurrenceSettings, occurrence
from core.metocean.joint_model.settings import MetoceanSettings
from tests.records import record, said
from tests.sea_models import drawn, drawn_record, fitted, north_sea

TYPED = {
    "hs_parameters": [0.4, 2.25, 1.29],
    "period_mean": [1.09, 1.019, 0.2],
    "period_variance": [0.005, 0.1022, 0.36],
}


def typed(**changes):
    return joint_model(MetoceanSettings.from_values(TYPED | changes), ReturnPeriods())


def test_parameters_alone_make_a_typed_model_which_says_what_it_assumed():
    model = typed()
    assert model.return_value(100) == pytest.approx(0.4 + 2.25 * np.log(292_200) ** (1 / 1.29))
    assert "taken to be Tp" in said(model)
    assert "taken to last 3 h" in said(model)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"hs_parameters": [0.4, -2, 1.3]}, "scale must be above 0"),
        ({"hs_parameters": [0.4, 1.29, 0.01]}, "100-year Hs"),
        ({"period_variance": [0, 0, 1]}, "positive median and variance"),
        ({"period_mean": [1, 1, 9]}, "finite"),
        ({"period_model": "square_root"}, "needs metocean.period_median"),
        ({"hs_model": "exponentiated_weibull"}, "needs metocean.exponentiated_parameters"),
    ],
)
def test_a_bad_typed_model_is_refused(changes, message):
    with pytest.raises(InputError, match=message):
        typed(**changes)


@given(st.floats(-3, 8), st.floats(-7, 7))
def test_the_map_from_normal_space_has_its_inverse(first, second):
    model = north_sea()
    assert model.to_normal(*model.from_normal(first, second)) == pytest.approx((first, second), abs=1e-8)


@pytest.mark.parametrize("crest", [10.0, 25.0, 32.0])
def test_the_grid_integrates_far_into_the_tail(crest):
    model = north_sea()
    grid = model.grid()

    def exceeds(hs, period):
        return 10_800 / period * np.exp(-8 * (crest / hs) ** 2)

    exact, _ = integrate.dblquad(
        lambda t, h: model.density(h, t) * exceeds(h, t), 2, 45, 1, 60, epsabs=0, epsrel=1e-6
    )
    assert (grid.weights * exceeds(grid.hs, grid.period)).sum() == pytest.approx(exact, rel=1e-5, abs=0)


@pytest.mark.parametrize("class_fit", ["moments", "paper"])
def test_a_long_record_gives_its_model_back(class_fit):
    model, _ = fitted(drawn_record(200_000), hs_model="weibull3", period_model="power", class_fit=class_fit)
    hs, truth = np.array([1.0, 4, 10]), north_sea()
    assert parameters(model.hs) == pytest.approx(parameters(truth.hs), abs=0.03)
    assert model.period.log_mean(hs) == pytest.approx(truth.period.log_mean(hs), abs=0.01)
    assert model.period.log_deviation(hs) == pytest.approx(truth.period.log_deviation(hs), rel=0.06)


def test_the_square_root_law_is_found_again():
    numbers = {"period_median": [3.6, 5.8], "period_deviation": [0.03, 0.3, 0.5], "period": "tz"}
    truth = joint_model(
        MetoceanSettings.from_values({"hs_parameters": [0, 1.5, 1.3], **numbers}), ReturnPeriods()
    )
    hs, tz = drawn(200_000, model=truth)
    model, _ = fitted(record(hs, tz=tz))
    assert model.period_name == "tz"
    assert [model.period.c1, model.period.c2] == pytest.approx([3.6, 5.8], rel=0.02)
    assert model.period.log_deviation(hs[:9]) == pytest.approx(truth.period.log_deviation(hs[:9]), rel=0.03)


def test_b1_can_be_fixed_and_a_fit_typed_in():
    settings = {"period_model": "power", "b1": 0.002, "hs_model": "lonowe"}
    model, _ = fitted(drawn_record(), **settings)
    again = joint_model(as_typed(model, MetoceanSettings(**settings)), ReturnPeriods())
    assert again.period.b1 == 0.002
    assert np.array(again.from_normal(5.0, 1.0)) == pytest.approx(
        np.array(model.from_normal(5.0, 1.0)), rel=1e-4
    )


def test_calms_count_as_time_and_stay_out_of_the_fit():
    hs, tp = drawn()
    plain, _ = fitted(record(hs, tp=tp))
    model, sample = fitted(record(np.r_[hs, 0 * hs], tp=np.r_[tp, tp]))
    assert model.return_value(200) == pytest.approx(plain.return_value(100))
    assert "calms" in said(sample)


def test_an_hourly_record_has_hourly_states_unless_told_otherwise():
    hs, tp = drawn()
    hourly, plain = record(hs, np.arange(len(hs)), tp=tp), fitted(record(hs, tp=tp))[0]
    assert fitted(hourly)[0].return_value(100) == pytest.approx(plain.return_value(300))
    model, _ = fitted(hourly, state_hours=3)
    assert model.return_value(100) == pytest.approx(plain.return_value(100))
    assert "one every 1 h" in said(model)


def test_a_location_below_zero_warns_and_gives_no_negative_hs():
    model = typed(hs_parameters=[-0.5, 3, 1.5])
    assert "below zero" in said(model)
    assert model.grid().hs.min() == 0.01


def test_swapped_columns_and_unusable_data_are_refused():
    hs, tp = drawn()
    cases = {
        "swapped": record(tp, tp=hs),
        "have no Tp": record(hs),
        "zero throughout": record(0 * hs, tp=tp),
        "cannot be fitted": record(0 * hs + 2, tp=tp),
        "needs 3 classes": record(hs[:60], tp=tp[:60]),
    }
    for message, data in cases.items():
        with pytest.raises(InputError, match=message):
            fitted(data)
    with pytest.raises(InputError, match="Widen the range"):
        fitted(record(hs, tp=tp), fit_from=6, fit_to=5)


@pytest.mark.parametrize("form", ["power", "square_root", "swell_tail"])
def test_variances_that_rise_with_hs_give_a_constant_one_and_a_warning(form):
    hs, _ = drawn()
    tp = (5 + 2.5 * np.sqrt(hs)) * np.exp(
        (0.05 + 0.01 * hs) * np.random.default_rng(2).standard_normal(len(hs))
    )
    model, _ = fitted(record(hs, tp=tp), period_model=form)
    assert "does not fall with Hs" in said(model)
    assert model.period.log_deviation(np.array([1.0, 30])) == pytest.approx(0.105, abs=0.01)


def test_a_fit_far_below_the_largest_observation_gives_both_numbers():
    hs, tp = drawn()
    assert "well below" not in said(fitted(record(hs, tp=tp), hs_model="weibull3")[0])
    hs[0] = 19.5
    model, sample = fitted(record(hs, tp=tp), hs_model="weibull3")
    assert f"Hs {model.return_value(sample.years):.2f} m" in said(model)
    assert "well below the largest observed, 19.50 m" in said(model)


@pytest.mark.parametrize(("first", "step"), [(3.244, 0.09525), (3.0, 0.07)])
def test_binned_periods_are_noticed_and_spread_within_their_bins(first, step):
    hs, tp = drawn()
    binned = first * np.exp(step * np.round(np.log(np.clip(tp, 4, 18) / first) / step))
    data = record(hs, tp=binned)
    assert "takes only" in said(sea_sample(data, MetoceanSettings()))
    one, same, other = (
        sea_sample(data, MetoceanSettings(spread_periods=True, seed=s)).period for s in (1, 1, 2)
    )
    assert stats.kstest(np.log(one / binned) / step, stats.uniform(-0.5, 1).cdf).statistic < 0.01
    assert np.array_equal(one, same)
    assert not np.array_equal(one, other)


def test_compared_fits_are_those_that_the_model_would_have():
    data, settings = drawn_record(), MetoceanSettings(fit_from=3)
    table = compare_fits(
        sea_sample(data, settings), settings, FitComparisonSettings(), ReturnPeriods()
    ).tables()[0]
    expected = [fitted(data, **with_fit(settings, name).values())[0].return_value(100) for name in FITS]
    assert table["hs_100"] == pytest.approx(expected)
    assert table["hs_100"][2:] == pytest.approx(16.42, rel=0.06)
    assert (table["tail_error"] >= np.abs(table["tail_bias"])).all()


def test_the_modelled_diagram_matches_draws_from_the_model():
    result = occurrence(north_sea(), OccurrenceSettings(), sea_sample(drawn_record(), MetoceanSettings()))
    common = result.modelled > 20
    assert result.modelled.sum() == pytest.approx(result.observed.sum(), rel=2e-3)
    assert np.mean(
        (result.observed - result.modelled)[common] ** 2 / result.modelled[common]
    ) == pytest.approx(1, abs=0.45)
    assert occurrence(north_sea(), OccurrenceSettings()).modelled.sum() == pytest.approx(292_200, rel=1e-4)
