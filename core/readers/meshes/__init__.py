"""Panel meshes of hulls."""
