"""WAMIT's results: the listing, the numeric files, and the input files that explain them."""
