"""The colours of the report's and the workbook's text and tables, as hexadecimal RGB."""

INK, NAVY, GREY, RED = "1A1D21", "12395B", "5A616B", "B3261E"
RULE, HEAD_FILL, WARNING_FILL, WARNING_BAR = "C5CCD4", "E4EBF2", "FDF4DE", "E69F00"
