"""Friction, wear and lubricants."""
