"""The console's commands, in a module for each group."""
