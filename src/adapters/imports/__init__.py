"""Reading what users keep in files: histories, lists, billed amounts and meter data."""
