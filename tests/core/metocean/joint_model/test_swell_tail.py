from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, stats

from core import api
from core.base.errors import InputError
from core.base.general import ReturnPeriods
from core.metocean.joint_model.fit_data import sea_sample
from core.metocean.joint_model.fitting import as_typed, joint_model
from core.metocean.joint_model.hs_model import parameters
from core.metocean.joint_model.model import STEPS_WITH_DIRECTIONS
from core.metocean.joint_model.period_fit import fit_period_law, fit_swell_tail, period_classes
from core.metocean.joint_model.period_laws import SquareRootLaw, SwellTailLaw, period_at, period_statistics
from core.metocean.joint_model.settings import MetoceanSettings
from core.project.analyses.metocean import JOINT_MODEL
from tests.records import record, said
from tests.sea_models import SWELL, drawn, fitted, with_swell

LAWS = st.builds(
    SwellTailLaw,
    *(st.floats(*span) for span in ((1, 6), (3, 12), (0.01, 0.1), (0, 0.4), (0, 2), (0, 0.4), (0.5, 10))),
)


def swell_record(count=200_000, **changes):
    hs, tp = drawn(count, model=with_swell(**changes))
    return record(hs, tp=tp)


def test_the_tail_follows_its_formula():
    median, deviation = 4 + 9.5 * np.sqrt(8 / 9.81), 0.03 + 0.3 / (1 + 0.4 * 8)
    longer = 0.08 * 2 * np.exp(-1) * (np.sqrt(10) - 1)
    periods = period_at(with_swell().period, 8.0, np.array([-3, 0, 3]))
    assert periods == pytest.approx(median * np.exp([-3 * deviation, 0, 3 * deviation + longer]), rel=2e-4)


@given(LAWS, st.floats(0.01, 30), st.floats(-8, 8))
def test_the_score_and_the_slope_are_the_inverse_and_the_derivative(law, hs, score):
    assert law.score(hs, law.log_period(hs, score)) == pytest.approx(score, abs=1e-9)
    rise = law.log_period(hs, score + 1e-6) - law.log_period(hs, score - 1e-6)
    assert law.slope(hs, score) == pytest.approx(rise / 2e-6, abs=1e-6)


def test_with_no_tail_the_period_is_scipys_lognormal():
    law, periods = with_swell(period_tail=[0, 4]).period, np.array([5.0, 9, 14, 22])
    theirs = stats.lognorm(law.log_deviation(3.0), scale=np.exp(law.log_mean(3.0)))
    assert law.log_density(3.0, law.score(3.0, np.log(periods))) == pytest.approx(theirs.logpdf(periods))
    assert period_statistics(law, 3.0) == pytest.approx((theirs.mean(), *theirs.ppf([0.05, 0.95])), rel=1e-10)


def test_the_density_has_the_mean_period_and_the_grid_its_integrals():
    model = with_swell()
    total, mean = (
        integrate.quad(lambda t, n=n: t**n * model.density(4.0, t), 1, 80, points=[10])[0] for n in (0, 1)
    )
    assert total == pytest.approx(model.hs.density(4.0), rel=1e-6)
    assert period_statistics(model.period, 4.0)[0] == pytest.approx(mean / total, rel=1e-6)

    def resonance(hs, period):
        return hs**4 * np.exp(-(((period - 22) / 2) ** 2))

    exact, _ = integrate.dblquad(
        lambda t, h: model.density(h, t) * resonance(h, t), 0.4, 35, 10, 34, epsrel=1e-6
    )
    for grid, error in ((model.grid(), 1e-5), (model.grid(*STEPS_WITH_DIRECTIONS), 0.01)):
        assert (grid.weights * resonance(grid.hs, grid.period)).sum() == pytest.approx(exact, rel=error)


@pytest.mark.parametrize("count", [50, 400, 3000])
def test_the_score_of_the_longest_periods_is_that_of_normal_samples(count):
    sample = sea_sample(record(np.full(count, 2.0), tp=np.full(count, 8.0)), MetoceanSettings())
    longest = np.sort(np.random.default_rng(1).standard_normal((4000, count)))[:, -max(count // 100, 5) :]
    assert period_classes(sample, MetoceanSettings()).tail_score == pytest.approx([longest.mean()], abs=0.01)


def test_a_long_record_gives_its_tail_back():
    truth, model = with_swell().period, fitted(swell_record())[0]
    assert fit_swell_tail(model.classes, with_swell(period_tail=[0, 4]).period) == pytest.approx(
        (0.08, 4), rel=0.1
    )
    hs = np.array([2.0, 4, 8])
    assert period_at(model.period, hs, 3) == pytest.approx(period_at(truth, hs, 3), rel=0.025)


def test_lognormal_periods_get_no_tail_and_no_warning():
    data = swell_record(period_tail=[0, 4])
    assert fitted(data)[0].period.d1 == pytest.approx(0, abs=0.003)
    assert "longer periods" not in said(fitted(data, period_model="square_root")[0])


def test_resamples_are_fitted_as_records_are():
    settings = MetoceanSettings()
    sample = sea_sample(swell_record(11_000), settings)
    draws = np.array([[1.0, 1, 0], [1, 0, 0], [1, 1, 0], [1, 0, 0]])
    laws = fit_period_law(period_classes(sample, settings, draws=draws), settings)
    for column in (0, 1):
        law = fit_period_law(
            period_classes(sample, settings, draws[sample.year_numbers, column] > 0), settings
        )
        assert period_at(laws, 4.0, 4)[column] == pytest.approx(period_at(law, 4.0, 4), rel=1e-3)
    assert np.isnan(period_at(laws, 4.0, 4)[2])


def test_a_fitted_tail_can_be_typed_in_or_left_open():
    model, _ = fitted(swell_record(30_000))
    again = joint_model(as_typed(model, MetoceanSettings()), ReturnPeriods())
    assert parameters(again.period) == pytest.approx(parameters(model.period), rel=1e-5)
    assert type(with_swell(period_tail=None).period) is SquareRootLaw


@pytest.mark.parametrize(
    ("tail", "message"), [([-0.1, 4], "d1 must be at least 0"), ([0.1, 0], "d2 must be above 0")]
)
def test_a_bad_tail_is_refused(tail, message):
    with pytest.raises(InputError, match=message):
        with_swell(period_tail=tail)


def test_a_project_keeps_the_model_that_it_was_saved_with(tmp_path):
    old = api.load(Path(__file__).parents[2] / "project/storage/format_1.upwell")
    again = old.without(JOINT_MODEL).run([JOINT_MODEL])
    assert parameters(again.result(JOINT_MODEL).period) == pytest.approx(
        parameters(old.result(JOINT_MODEL).period)
    )
    new = api.run(api.configure(api.Project(), "metocean", **SWELL))
    api.save(new, tmp_path / "new.upwell")
    assert parameters(api.load(tmp_path / "new.upwell").result(JOINT_MODEL).period)["d1"] == 0.08


def test_a_return_to_the_default_outlasts_later_changes():
    project = api.configure(api.Project(), "metocean", **SWELL, b1=0.005)
    project = api.configure(project, "metocean", source="data", hs_model="exponentiated_weibull")
    settings = api.configure(project, "metocean", class_fit="paper").settings(MetoceanSettings)
    assert (settings.source, settings.hs_model) == ("data", "exponentiated_weibull")
    assert api.configure(project, "metocean", **SWELL).settings(MetoceanSettings).source == "typed"
