"""The method library: a package a family, a file a method. See docs/writing-methods.md.

`cold_brittle_crack.py` holds the method "cold-brittle-crack" as `METHOD`. A file whose name starts
with an underscore holds what several methods share.
"""
