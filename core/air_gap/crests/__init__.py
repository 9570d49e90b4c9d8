"""Non-linear crests in one sea state, and model tests to hold them against."""
