"""How a report is laid out, alike for the PDF and for Word."""
