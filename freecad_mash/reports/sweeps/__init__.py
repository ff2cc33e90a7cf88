"""A sweep from its request to its files."""
