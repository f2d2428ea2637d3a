"""What shows a session to its user: the standard streams, or a terminal."""
