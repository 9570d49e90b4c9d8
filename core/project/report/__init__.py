"""What the report says. The window adds the figures, and prints it."""
