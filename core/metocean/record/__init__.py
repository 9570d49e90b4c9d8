"""The sea states as observed or hindcast: cleaning them, and finding their storms."""
