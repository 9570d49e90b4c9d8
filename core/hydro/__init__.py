"""The platform's transfer functions and its response to a sea state."""
