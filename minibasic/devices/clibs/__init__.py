"""Calls into C libraries, which run in a helper process so that they cannot harm us."""
