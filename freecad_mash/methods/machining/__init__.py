"""Cutting and grinding."""
