"""The report as a PDF and as a Word file."""
