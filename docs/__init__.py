"""The manual is installed with the package, so that the console and the command can show it."""
