"""Limiting sea states for the operating manual, and how often a record passes them."""
