"""Environmental contours, and how they stand to the data."""
