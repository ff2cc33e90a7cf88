"""Dynamics and balancing."""
