"""Library methods as document objects."""
