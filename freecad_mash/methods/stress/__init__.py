"""Strength of parts."""
