"""The works that the report cites."""

import re
from collections.abc import Sequence

from core.project.report.content.prose import all_text
from core.project.report.document import Paragraph, Section
from core.project.report_settings import PARTS

_WORKS = {
    r"Dalane \(?2011": "Dalane, E. (2011). Estimation of ALS wave-column impact loads for a semi-submersible and a "
    "simplified assessment of the associated structural response. Master's thesis, NTNU.",
    r"Haselsteiner and others \(?2020": "Haselsteiner, A. F., Sander, A., Ohlendorf, J.-H. and Thoben, K.-D. (2020). "
    "Global hierarchical models for wind and wave contours: physical interpretations of the dependence functions. "
    "OMAE 2020.",
    r"Ochi \(?1998": "Ochi, M. K. (1998). Ocean waves: the stochastic approach. Cambridge Ocean Technology Series.",
    r"Patino \(?2018": "Patino, J. (2018). Assessing air-gap of semi-submersibles in the Northern North Sea. Master's "
    "thesis, University of Stavanger.",
    r"Tromans and Vanderschuren": "Tromans, P. S. and Vanderschuren, L. (1995). Response based design conditions in "
    "the North Sea: application of a new method. Offshore Technology Conference.",
    r"Yao \(?2014": "Yao, T. (2014). Uncertainties in predicted extreme wave induced platform response. Master's "
    "thesis, NTNU.",
}


def section(others: Sequence[Section]) -> Section:
    """List the works that the other sections name."""
    text = "\n".join(all_text(others))
    return Section(
        PARTS["references"], [Paragraph(work) for cited, work in _WORKS.items() if re.search(cited, text)]
    )
