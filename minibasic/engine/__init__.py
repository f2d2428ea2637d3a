"""The machine that runs the shared tree, and the engines that drive it."""
