"""A production run of a study's press fit."""
