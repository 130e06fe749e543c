"""The outside world: the SQL store, files, reports and the command line."""
