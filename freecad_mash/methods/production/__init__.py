"""Planning and control of production."""
