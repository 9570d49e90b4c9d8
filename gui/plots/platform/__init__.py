"""Views of the platform: its deck, its hull, and the waves that reach them."""
