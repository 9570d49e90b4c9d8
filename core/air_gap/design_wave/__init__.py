"""The most likely wave that gives an upwell at a point, regular waves, and what either does to the whole deck."""
