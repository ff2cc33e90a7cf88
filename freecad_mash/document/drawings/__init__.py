"""TechDraw dimensions: which faces they measure, and the tolerances that they carry."""
