"""The subcommands that work on files."""
