"""The PDF report: its figures, and its pages."""
