"""Sweeps: variants of a model, recomputed in headless FreeCAD and solved on a pool."""
