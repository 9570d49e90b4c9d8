"""What a response is: the distribution of its maximum in any sea state."""
