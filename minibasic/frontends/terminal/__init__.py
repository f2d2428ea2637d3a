"""The terminal front ends: the only users of prompt_toolkit and pygments."""
