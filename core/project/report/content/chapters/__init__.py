"""One module for each part of the report, and for the topics of the larger ones."""
