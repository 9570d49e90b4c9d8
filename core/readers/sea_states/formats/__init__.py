"""Opening each kind of file that holds sea states, as times and variables."""
