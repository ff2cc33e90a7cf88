"""Plates loaded in their plane, on six-node triangles."""
