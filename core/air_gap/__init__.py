"""Upwell and air gap over the deck."""
