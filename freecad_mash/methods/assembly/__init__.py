"""Assembly tools and rigging."""
