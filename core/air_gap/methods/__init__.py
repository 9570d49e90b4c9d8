"""What each of the map's methods looks at: its sea states, their directions, and the checks on them."""
