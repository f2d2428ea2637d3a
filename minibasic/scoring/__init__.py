"""Grades an interpreter on traces, and searches for a trace that it fails."""
