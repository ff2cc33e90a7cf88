"""Gases, heat and flow."""
