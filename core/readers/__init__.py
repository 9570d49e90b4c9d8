"""One module per file format. Each converts to Upwell's conventions and says what it assumed."""
