"""Contact between parts."""
