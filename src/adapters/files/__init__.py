"""The files that Kapacita writes: the log's backup, and the guards on what may be replaced."""
