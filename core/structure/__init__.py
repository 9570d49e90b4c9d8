"""The column: its section, its modes and its response to an impact."""
