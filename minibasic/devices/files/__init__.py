"""The files of a running program: the folder that it sees, what it has open, and the printer."""
