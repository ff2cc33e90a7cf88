"""Forming of sheet, strip and wire."""
