"""Dimensional chains."""
