"""The answers of the crest models and the model tests, in words."""

import numpy as np

from core.air_gap.crests.model_tests import Measurements, ProbePredictions
from core.air_gap.crests.models import MODELS, Crests
from core.base.findings import amount, span
from core.base.results import Finding


def crest_findings(crests: Crests, model: str) -> list[Finding]:
    """Give the highest mean maximum by one of the `MODELS`, and the asymmetry factors that it implies."""
    chosen, linear = crests.models[model], crests.models["linear"]
    highest = int(np.nan_to_num(chosen.maximum).argmax())
    where = f"at point {crests.points.number[highest]}"
    where += "" if chosen is linear else f"; linear theory gives {amount(linear.maximum[highest], 'm')}"
    extent = span(np.fmin.reduce(chosen.asymmetry), np.fmax.reduce(chosen.asymmetry))
    return [
        Finding(
            f"Highest mean maximum of {crests.settings.quantity}, {MODELS[model]}",
            amount(chosen.maximum[highest], "m"),
            where,
        ),
        Finding(
            "Implied asymmetry factor there", amount(chosen.asymmetry[highest]), f"{extent} at all points"
        ),
    ]


def model_test_findings(measured: Measurements, predicted: ProbePredictions | None) -> list[Finding]:
    """Give the highest measured mean maximum, and its ratios to linear theory and to the fullest model."""
    maximum, _ = measured.average("maximum")
    highest = int(np.nan_to_num(maximum, nan=-np.inf).argmax())
    word = "Synthetic" if measured.synthetic else "Measured"
    findings = [
        Finding(
            f"{word} mean maximum",
            amount(maximum[highest], "m"),
            f"the highest, at {measured.probes[highest]}",
        )
    ]
    models = {} if predicted is None else predicted.crests.models
    for name in ("linear", *list(models)[-1:]) if models else ():
        ratio = maximum / models[name].maximum
        figure = span(np.fmin.reduce(ratio), np.fmax.reduce(ratio))
        findings.append(Finding(f"Its ratio to {MODELS[name]}, by probe", figure))
    return findings
