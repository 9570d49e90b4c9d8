"""Transfer functions from a hull's main dimensions or panel mesh."""
