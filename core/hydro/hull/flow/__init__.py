"""The flow round a hull, which does not depend on its mass, mooring or damping."""
