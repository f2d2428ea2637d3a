"""What is kept on disk: text files, and the recovery of unsaved work."""
