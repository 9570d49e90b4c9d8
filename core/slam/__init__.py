"""Breaking-wave impact: design pressure, measured impacts, their statistics and patterns."""
