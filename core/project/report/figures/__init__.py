"""The report's figures, drawn by Matplotlib with no window."""
