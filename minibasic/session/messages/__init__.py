"""Puts errors, hints and values into words."""
