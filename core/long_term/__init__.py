"""From the maxima of single sea states to return values."""
