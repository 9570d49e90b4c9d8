"""Upwell's calculations, readers and project files. Nothing here needs a screen."""

__version__ = "0.3.0"
