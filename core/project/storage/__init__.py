"""Project files and study files: writing, opening, sharing and recovering them."""
