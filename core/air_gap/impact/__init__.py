"""How hard the sea hits the deck, where the air gap is negative."""
