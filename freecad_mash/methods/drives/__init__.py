"""Drives and couplings."""
