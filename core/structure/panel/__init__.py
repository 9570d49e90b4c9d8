"""A stiffened panel under a uniform pressure."""
