"""Measurement and inspection."""
