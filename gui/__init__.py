"""The window. It holds no calculations of its own."""
