"""The joint distribution of Hs and period: fitting it, checking it, and its return values."""
