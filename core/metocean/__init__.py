"""The weather at the site."""
