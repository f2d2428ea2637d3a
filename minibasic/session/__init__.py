"""One typed line in, its effects out: commands, files, the debugger and help."""
