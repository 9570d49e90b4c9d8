"""The panels of hulls that are built from their main dimensions."""
