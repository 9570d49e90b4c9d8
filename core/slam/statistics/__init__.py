"""From the largest impact of each realisation to a design force."""
