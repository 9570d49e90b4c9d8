"""Return values from a sum over sea states: those of a joint model, a scatter diagram or the record."""
