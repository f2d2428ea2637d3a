"""All that a running program touches: the screen, the keyboard, the disk and C libraries."""
